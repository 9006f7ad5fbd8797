//go:build unix

package toolexec

import (
	"os"
	"os/exec"
	"syscall"
)

// Become replaces this process with a program, which then gets its signals and gives its exit status.
func Become(line []string) error {
	program, err := exec.LookPath(line[0])
	if err != nil {
		return err
	}
	return syscall.Exec(program, line, os.Environ())
}
