//go:build !unix

package toolexec

import (
	"os"
	"os/exec"
)

// Become runs a program in this process's stead.
func Become(line []string) error {
	cmd := exec.Command(line[0], line[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return cmd.Run()
}
