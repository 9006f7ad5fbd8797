package engine

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"
)

// Kind is a sort of problem.
type Kind string

// The sorts of problem.
const (
	KindError Kind = "error"
	KindLeak  Kind = "leak"
	KindCrash Kind = "crash"
)

// Problem is a line of output that spoils a run.
type Problem struct {
	Kind Kind
	Line string
}

var (
	colour = regexp.MustCompile("\x1b\\[[0-9;]*[A-Za-z]")
	// The order matters: the engine reports some leaks as errors.
	patterns = []struct {
		kind Kind
		line *regexp.Regexp
	}{
		{KindLeak, regexp.MustCompile(`^(?:(?:ERROR|WARNING): )?(?:gdbridge: leaked|Leaked instance:|Orphan StringName:|StringName: \d+ unclaimed)` +
			`|^(?:ERROR|WARNING): .*(?:leaked at exit|(?:was|were) leaked|still in use at exit|Pages in use exist at exit)`)},
		{KindCrash, regexp.MustCompile(`^(?:handle_crash:|CrashHandlerException:|fatal error: |SIG[A-Z]+: )`)},
		{KindError, regexp.MustCompile(`^(?:USER )?(?:SCRIPT |SHADER )?ERROR:`)},
	}
)

// Classify reports whether one line of the engine's output is a problem.
func Classify(line string) (Problem, bool) {
	line = strings.TrimRight(colour.ReplaceAllString(line, ""), " \r\n")
	for _, p := range patterns {
		if p.line.MatchString(line) {
			return Problem{p.kind, line}, true
		}
	}
	return Problem{}, false
}

// The limits keep a game that prints for hours from filling memory.
const (
	keptOutput   = 8 << 20
	keptProblems = 1000
	keptLine     = 64 << 10
)

// transcript gathers the output of one run.
type transcript struct {
	mu       sync.Mutex
	output   []byte
	problems []Problem
	streams  []*stream
}

type stream struct {
	log  *transcript
	copy io.Writer
	line []byte
}

func (t *transcript) stream(w io.Writer) *stream {
	s := &stream{log: t, copy: w}
	t.streams = append(t.streams, s)
	return s
}

func (t *transcript) finish() (string, []Problem) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, s := range t.streams {
		s.endLine()
	}
	return string(t.output), t.problems
}

func (s *stream) Write(p []byte) (int, error) {
	t := s.log
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.output = append(t.output, p...); len(t.output) > 2*keptOutput {
		t.output = bytes.Clone(t.output[len(t.output)-keptOutput:])
	}
	for piece := range bytes.Lines(p) {
		s.line = append(s.line, piece[:min(len(piece), keptLine-len(s.line))]...)
		if piece[len(piece)-1] == '\n' {
			s.endLine()
		}
	}
	if s.copy != nil {
		// A reader that has gone away must not block the engine on a full pipe.
		_, _ = s.copy.Write(p)
	}
	return len(p), nil
}

func (s *stream) endLine() {
	if p, ok := Classify(string(s.line)); ok && len(s.log.problems) < keptProblems {
		s.log.problems = append(s.log.problems, p)
	}
	s.line = s.line[:0]
}
