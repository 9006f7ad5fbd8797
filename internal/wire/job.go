package wire

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// JobVariable names the environment variable that holds a [Job] as JSON.
const JobVariable = "GDBRIDGE_TEST_JOB"

// received is read before any package that imports this one can clear the variable.
var received = os.Getenv(JobVariable)

// InEngine reports whether `gdbridge test` started this process.
func InEngine() bool { return received != "" }

// ReceiveJob returns this process's job, and hides it from the processes that the tests start.
func ReceiveJob() (Job, error) {
	var j Job
	if err := json.Unmarshal([]byte(received), &j); err != nil {
		return j, err
	}
	return j, os.Unsetenv(JobVariable)
}

// Job is one run of one package's tests in one engine.
//
// The tool and the tests share a folder. The engine's standard error goes to a file there, and not to a pipe, so that
// an error is readable as soon as the call that caused it returns.
type Job struct {
	// Args are the test binary's arguments, starting with its name.
	Args []string
	// Dir is the working directory of the tests.
	Dir string
	// Exchange is the shared folder.
	Exchange string
}

// Status is how far the tests have come.
type Status struct {
	// Judged is the number of bytes of the log that the tests have dealt with.
	Judged int64
	// Finished is set when the tests have ended, and Passed if they ended well.
	Finished, Passed bool
}

// Log returns the path of the engine's standard error.
func (j Job) Log() string { return filepath.Join(j.Exchange, "stderr") }

func (j Job) statusFile() string { return filepath.Join(j.Exchange, "status") }

// WriteStatus replaces the status atomically, since the process may crash at any moment.
func (j Job) WriteStatus(s Status) error {
	data, err := json.Marshal(s)
	if err != nil {
		return err
	}
	if err := os.WriteFile(j.statusFile()+".new", data, 0o600); err != nil {
		return err
	}
	return os.Rename(j.statusFile()+".new", j.statusFile())
}

// ReadStatus returns the last status written, or the zero Status if there is none.
func (j Job) ReadStatus() (Status, error) {
	var s Status
	data, err := os.ReadFile(j.statusFile())
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return s, err
	}
	err = json.Unmarshal(data, &s)
	return s, err
}
