package fault

import (
	"runtime"
	"strings"
	"sync"

	"github.com/gdbridge/gdbridge/internal/mode"
)

type sourceLine struct {
	file   string
	number int
}

var warned sync.Map // Of sourceLine.

// Returned returns err. If that is not nil, a debug library first warns of it, once for each line of the user's.
//
// It warns of handled errors too: `if err != nil` and a dropped error look the same at run time.
//
// Only the function that the user calls may call it, or one that a generated method calls. A failure inside the
// binding's own use of such a function then stays silent, since the next frame is not the user's.
//
//go:noinline
func Returned(err error) error {
	if err == nil || !mode.Debug() {
		return err
	}
	var pcs [8]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs[:])])
	f, more := frames.Next()
	for more && isGenerated(f) {
		f, more = frames.Next()
	}
	if f.Function == "" || !IsUserFrame(f) {
		return err
	}
	if _, again := warned.LoadOrStore(sourceLine{f.File, f.Line}, nil); !again {
		// On one line, since the tool reads a line that starts with ERROR as one.
		At(f, true, "a call failed: "+strings.ReplaceAll(err.Error(), "\n", " ")+" (said once for this line, even if it handles the error)")
	}
	return err
}
