package testrun

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/wire"
)

// ending is how an engine's process ended.
type ending struct {
	state    *os.ProcessState
	timedOut bool
	leaks    int // on standard output
}

// judge prints the part of the log that no test has seen, and returns ErrFailed unless the run was clean.
func judge(job wire.Job, end ending, engineName string, out io.Writer) error {
	status, err := job.ReadStatus()
	if err != nil {
		return err
	}
	log, err := os.ReadFile(job.Log())
	if err != nil {
		return err
	}
	rest := string(log[min(status.Judged, int64(len(log))):])
	fmt.Fprint(out, rest)
	problems := map[engine.Kind]int{engine.KindLeak: end.leaks}
	for line := range strings.Lines(rest) {
		if p, ok := engine.Classify(line); ok {
			problems[p.Kind]++
		}
	}

	var fault string
	switch {
	case end.timedOut && !end.state.Success():
		fault = "the engine hung, and was ended"
	case strings.Contains(rest, "panic: test timed out"):
		fault = "the tests hung, or need a longer -timeout"
	case !end.state.Success() && (status.Finished || end.state.ExitCode() < 0) || problems[engine.KindCrash] > 0:
		fault = "the engine crashed (" + end.state.String() + ")"
	case !status.Finished:
		fault = "the engine quit before the tests finished (" + end.state.String() + ")"
	case problems[engine.KindLeak] > 0:
		fault = "leaks were reported at exit; --engine-flag=--verbose lists the engine's"
	case problems[engine.KindError] > 0:
		fault = "the engine reported errors after the tests"
	case status.Passed:
		return nil
	default:
		return ErrFailed
	}
	fmt.Fprintf(out, "gdbridge test (%s engine): %s\n", engineName, fault)
	return ErrFailed
}

// leakWatcher copies standard output, where a verbose engine lists its leaks, and counts those lines.
type leakWatcher struct {
	out   io.Writer
	line  []byte
	leaks int
}

func (w *leakWatcher) Write(p []byte) (int, error) {
	const longest = 4096
	for piece := range bytes.Lines(p) {
		w.line = append(w.line, piece[:min(len(piece), longest-len(w.line))]...)
		if piece[len(piece)-1] != '\n' {
			continue
		}
		if problem, ok := engine.Classify(string(w.line)); ok && problem.Kind == engine.KindLeak {
			w.leaks++
		}
		w.line = w.line[:0]
	}
	return w.out.Write(p)
}
