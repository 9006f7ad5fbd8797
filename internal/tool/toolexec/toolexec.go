// Package toolexec stands between the go command and the programs that it runs, through -toolexec.
// It hands the packages that have to do with classes to package heirs, and lets all other work through.
//
// The go command calls the running program back. That may be a test as well as the tool, so importing this package
// is all that it takes to answer.
package toolexec

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/heirs"
)

// argument is the first argument of such a call.
const argument = "gdbridge-toolexec"

// startingHeap lets the compiler use that many megabytes before it collects. Most packages then need no collection,
// and what it makes of classes stays alive anyway.
const startingHeap = "-d=gcstart=400"

func init() {
	if len(os.Args) < 3 || os.Args[1] != argument {
		return
	}
	err := run(os.Args[2:])
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		os.Exit(exit.ExitCode())
	} else if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", filepath.Base(os.Args[2]), err)
		os.Exit(1)
	}
	os.Exit(0)
}

func run(line []string) error {
	if strings.TrimSuffix(filepath.Base(line[0]), ".exe") != "compile" {
		return Become(line)
	}
	if heirs.KnowsCompiler(line) {
		line = slices.Insert(line, 1, startingHeap)
	}
	debug.SetGCPercent(400) // Parsing makes little garbage.
	c, plain, err := heirs.Parse(line)
	if err != nil {
		return err
	} else if c == nil {
		return Become(plain)
	}
	return c.Compile(os.Stdout)
}
