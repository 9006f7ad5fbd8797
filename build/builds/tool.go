//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// tool is the gdbridge command of one checkout, with a folder to work in.
type tool struct{ checkout, dir string }

func newTool(checkout, dir string) (tool, error) {
	checkout, err := filepath.Abs(checkout)
	if err != nil {
		return tool{}, err
	}
	t := tool{checkout, dir}
	_, err = execute(nil, "go", "build", "-C", checkout, "-buildmode=default", "-buildvcs=false", "-o", t.program(), "./cmd/gdbridge")
	return t, err
}

func (t tool) program() string { return filepath.Join(t.dir, "gdbridge") }

func (t tool) build(g *game, env ...string) (cost, error) {
	return execute(env, t.program(), "build", g.dir)
}

// execute runs a command as a user would, without the Makefile's flags.
func execute(env []string, line ...string) (cost, error) {
	cmd := exec.Command(line[0], line[1:]...)
	cmd.Env = append(append(os.Environ(), "GOFLAGS="), env...)
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", cmd, err, out)
	}
	return costOf(cmd.ProcessState, time.Since(start)), nil
}
