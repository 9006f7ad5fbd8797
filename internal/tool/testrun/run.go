// Package testrun is `gdbridge test`.
//
// [Run] has `go test` link each package's tests as a shared library, with one added file that hands them to
// package testhost. The go command then calls the tool back through -exec, and [Exec] runs that library in the
// engine. So flags, output, -json and coverage are the go command's own.
package testrun

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
	"github.com/gdbridge/gdbridge/internal/tool/toolexec"
)

// ExecCommand is the tool's hidden command that must call [Exec].
const ExecCommand = "test-exec"

const planVariable = "GDBRIDGE_TEST_PLAN"

// ErrFailed means that tests failed or did not build, and that the output says why.
var ErrFailed = errors.New("tests failed")

// plan is what Run passes to Exec through the go command.
type plan struct {
	Engines    []build
	Flags, Env []string
	Emulator   string
	// Grace is the time that an engine gets to start and to exit, on top of -timeout.
	Grace time.Duration
}

type build struct{ Name, Program string }

// Run builds and runs the tests.
func Run(ctx context.Context, o Options, stdout, stderr io.Writer) error {
	platform, err := foreign()
	if err != nil {
		return err
	}
	env, err := toolchain.Env(ctx, platform.Target)
	if err != nil {
		return err
	}
	library := builder.Options{Target: platform.Target, Release: o.Release, Tags: o.Tags, LinkFlags: append(o.LinkFlags, hookLinkFlag), Log: stderr}
	library.Plain = toolexec.Taken(o.GoFlags)
	packages, err := list(ctx, o, env, library)
	if err != nil {
		return err
	}
	e, err := engine.Ensure(ctx, stderr)
	if err != nil {
		return err
	}
	p, err := makePlan(ctx, e, o, platform, stderr)
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(p)
	if err != nil {
		return err
	}
	if err := generate(ctx, packages, library); err != nil {
		return err
	}
	if err := importAssets(ctx, e, packages, library); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "gdbridge-hook-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	overlay, err := writeOverlay(scratch, packages)
	if err != nil {
		return err
	}
	callback, err := execFlag(platform.Tool)
	if err != nil {
		return err
	}

	args := append([]string{"test", "-vet=off", "-overlay=" + overlay, callback}, library.Flags()...)
	cmd := toolchain.Command(ctx, o.Dir, append(env, planVariable+"="+string(encoded)), append(append(args, o.Packages...), o.GoFlags...)...)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	err = cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		return ErrFailed
	}
	return err
}

func makePlan(ctx context.Context, e *engine.Engine, o Options, platform Foreign, log io.Writer) (plan, error) {
	p := plan{Flags: o.EngineFlags, Env: o.EngineEnv, Emulator: platform.Emulator, Grace: 30 * time.Second}
	for _, name := range o.Engines {
		program := e.Editor
		if template, ok := platform.Templates[name]; ok {
			program = template
		} else if name != Editor {
			var err error
			if program, err = e.EnsureTemplate(ctx, platform.Target, name == Release, log); err != nil {
				return p, err
			}
		}
		p.Engines = append(p.Engines, build{name, program})
	}
	return p, nil
}

// execFlag has the go command call the tool back, which is this program unless a command is given.
func execFlag(tool []string) (string, error) {
	if len(tool) == 0 {
		self, err := os.Executable()
		if err != nil {
			return "", err
		}
		tool = []string{self}
	}
	flag := "-exec="
	for _, word := range tool {
		quoted, ok := toolchain.Quote(word)
		if !ok {
			return "", fmt.Errorf("the go command cannot run a program in %s, which has both kinds of quote: move gdbridge", filepath.Dir(word))
		}
		flag += quoted + " "
	}
	return flag + ExecCommand, nil
}
