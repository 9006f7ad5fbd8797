package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Command is one run of an editor, a template or an exported game.
type Command struct {
	Path string
	Args []string
	Dir  string
	// Env is added to the current environment.
	Env []string
	// Timeout ends the run. Zero means no limit, which suits only a person at the keyboard:
	// an engine whose main script does not parse runs for ever.
	Timeout time.Duration
	Stdin   io.Reader
	// Output receives standard output and standard error, in order, as they come. It may be nil.
	Output io.Writer
	// Errors, if not nil, receives standard error instead. The two streams then lose their mutual order.
	Errors io.Writer
}

// Result is how a run ended.
type Result struct {
	// ExitCode is -1 if a signal ended the engine.
	ExitCode int
	// Status says the same in words, such as "signal: aborted".
	Status   string
	TimedOut bool
	// Output is what the engine printed, or the last few megabytes of it.
	Output string
	// Problems are the error, leak and crash lines, in order, up to a thousand.
	Problems []Problem
}

// Run runs the engine to its end. The error is for a run that could not start, or whose context ended;
// [Result.Err] judges the rest.
func Run(ctx context.Context, c Command) (Result, error) {
	limited := ctx
	if c.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, c.Timeout)
		defer cancel()
	}
	cmd := exec.CommandContext(limited, c.Path, c.Args...)
	cmd.Dir, cmd.Stdin = c.Dir, c.Stdin
	cmd.Env = append(os.Environ(), c.Env...)
	// A process that the engine started may keep the pipes open.
	cmd.WaitDelay = 2 * time.Second

	var log transcript
	stdout := log.stream(c.Output)
	cmd.Stdout, cmd.Stderr = stdout, stdout
	if c.Errors != nil {
		cmd.Stderr = log.stream(c.Errors)
	}
	err := cmd.Run()
	if cmd.ProcessState == nil {
		return Result{}, fmt.Errorf("start the engine: %w", err)
	}
	result := Result{ExitCode: cmd.ProcessState.ExitCode(), Status: cmd.ProcessState.String()}
	result.TimedOut = !cmd.ProcessState.Success() && limited.Err() != nil && ctx.Err() == nil
	result.Output, result.Problems = log.finish()
	return result, ctx.Err()
}

// Err returns nil for a clean run: in time, with exit code 0, and with no problem line.
// The exit code alone proves little, since script errors and leaks leave it at 0.
func (r Result) Err() error {
	var faults []string
	if r.TimedOut {
		faults = append(faults, "the engine did not finish in time")
	} else if r.ExitCode != 0 {
		faults = append(faults, "the engine ended with "+r.Status)
	}
	const shown = 10
	for _, p := range r.Problems[:min(shown, len(r.Problems))] {
		faults = append(faults, "engine "+string(p.Kind)+": "+p.Line)
	}
	if more := len(r.Problems) - shown; more > 0 {
		faults = append(faults, fmt.Sprintf("and %d more", more))
	}
	if len(faults) == 0 {
		return nil
	}
	return errors.New(strings.Join(faults, "\n"))
}

var progressLine = regexp.MustCompile(`^\[\s*(?:\d+%|DONE)\s*\]|^\s*$`)

// Messages returns the output without colours, blank lines and the editor's progress lines.
func (r Result) Messages() string {
	lines := strings.Split(colour.ReplaceAllString(r.Output, ""), "\n")
	return strings.Join(slices.DeleteFunc(lines, progressLine.MatchString), "\n")
}
