package wire

// The files of an editor session, which are in the project's work folder.
const (
	// BuildFailureFile holds the messages of a failed build. The tool writes it; the editor prints and removes it.
	BuildFailureFile = "build-failure.txt"
	// BuildCommandFile holds the program and arguments that build the project, one a line. Play runs it.
	BuildCommandFile = "build-command.txt"
	// RestartFile is left by an editor that wants `gdbridge edit` to start it again.
	RestartFile = "restart"
)

// EditVariable is set, to the work folder, in the environment of an editor that `gdbridge edit` started.
const EditVariable = "GDBRIDGE_EDIT"
