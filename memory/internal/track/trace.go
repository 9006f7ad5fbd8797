package track

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// Stack depths. A profile needs callers; an error needs only the first frame
// outside the library, and unwinding is most of the cost of tracking.
const (
	Deep    = 24
	Shallow = 10
)

// A Trace is an interned call stack.
type Trace struct {
	pcs []uintptr
}

var traces = struct {
	sync.Mutex
	byPCs map[[Deep]uintptr]*Trace
}{byPCs: map[[Deep]uintptr]*Trace{}}

// Here returns up to depth frames of the caller's stack.
func Here(depth int) *Trace {
	var pcs [Deep]uintptr
	n := runtime.Callers(2, pcs[:depth])
	traces.Lock()
	defer traces.Unlock()
	t := traces.byPCs[pcs]
	if t == nil {
		t = &Trace{pcs: slices.Clone(pcs[:n])}
		traces.byPCs[pcs] = t
	}
	return t
}

// Frames returns the stack from the first frame outside the library, or all of
// it if there is none. It is never empty.
func (t *Trace) Frames() []runtime.Frame {
	var all []runtime.Frame
	for frames, more := runtime.CallersFrames(t.pcs), true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		all = append(all, frame)
	}
	return all[max(slices.IndexFunc(all, isUsers), 0):]
}

// String returns the file and line of the first frame.
func (t *Trace) String() string {
	frame := t.Frames()[0]
	return fmt.Sprintf("%s:%d", frame.File, frame.Line)
}

func isUsers(frame runtime.Frame) bool {
	const module = "github.com/gdbridge/gdbridge/"
	for _, prefix := range []string{module + "memory.", module + "memory/internal/", module + "cowdata.", "runtime."} {
		if strings.HasPrefix(frame.Function, prefix) {
			return strings.HasSuffix(frame.File, "_test.go")
		}
	}
	return true
}
