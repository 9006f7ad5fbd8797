// Package mailbox names the files through which the tool and a library in the editor talk.
// They are in the project's work folder.
package mailbox

const (
	// Failure holds the messages of a failed build. The tool writes it; the editor prints and removes it.
	Failure = "build-failure.txt"
	// Command holds the program and arguments that build the project, one a line. Play runs it.
	Command = "build-command.txt"
	// Restart is left by an editor that wants `gdbridge edit` to start it again.
	Restart = "restart"
)

// SessionVariable is set, to the work folder, in the environment of an editor that `gdbridge edit` started.
const SessionVariable = "GDBRIDGE_EDIT"
