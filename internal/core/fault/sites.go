package fault

import (
	"fmt"
	"runtime"
	"strings"
	"sync"

	"github.com/gdbridge/gdbridge/internal/mode"
)

// A Site stands for a call stack. The zero Site is an unknown one.
type Site uint32

type stack [20]uintptr

var (
	mu     sync.Mutex
	known  = map[stack]Site{}
	stacks = []stack{{}}
)

// Here returns the caller's stack, or the zero Site in a release build.
func Here() Site {
	if !mode.Debug() {
		return 0
	}
	return record()
}

func record() Site {
	var s stack
	runtime.Callers(3, s[:])
	mu.Lock()
	defer mu.Unlock()
	site, ok := known[s]
	if !ok {
		site = Site(len(stacks))
		known[s], stacks = site, append(stacks, s)
	}
	return site
}

// String lists the user's frames, each on a line of its own after a tab.
func (s Site) String() string {
	if s == 0 {
		return "\t(release builds record no stacks)\n"
	}
	mu.Lock()
	pcs := stacks[s]
	mu.Unlock()
	var out strings.Builder
	frames := runtime.CallersFrames(pcs[:])
	for more := true; more; {
		var f runtime.Frame
		if f, more = frames.Next(); f.Function != "" && IsUserFrame(f) {
			fmt.Fprintf(&out, "\t%s (%s:%d)\n", f.Function, f.File, f.Line)
		}
	}
	if out.Len() == 0 {
		return "\t(handed to Go by the engine)\n"
	}
	return out.String()
}
