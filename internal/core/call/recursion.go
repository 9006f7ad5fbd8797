package call

import (
	"fmt"
	"path"
	"runtime"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
)

func init() { abi.Callbacks.Calls.TooDeep = reportTooDeep }

// reportTooDeep logs the one error of a recursion that csrc/recursion.c stops.
func reportTooDeep(depth int, outOfStack bool) {
	limit := "which is the limit"
	if outOfStack {
		limit = "which fills this thread's stack"
	}
	message := fmt.Sprintf("stack overflow: the engine's calls to Go are nested %d deep, %s, and are skipped until they unwind: "+
		"look for endless recursion, such as a handler that emits its own signal", depth, limit)
	if names := innermostFunctions(); len(names) > 0 {
		message += ", in " + strings.Join(names, ", ")
	}
	fault.Error(message)
}

// innermostFunctions names the program's functions near the top of the stack, each once.
func innermostFunctions() (names []string) {
	var pcs [128]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs[:])])
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if name := path.Base(f.Function); fault.IsUserFrame(f) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
