// Package progress shows that long work is under way: a moving line on a terminal, and plain lines in a log.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// quiet is how long work may take before it is worth a message.
	quiet    = 3 * time.Second
	logEvery = 20 * time.Second
	redraw   = 100 * time.Millisecond
)

// Printf writes one line of progress. A nil w discards it.
func Printf(w io.Writer, format string, args ...any) {
	if w != nil {
		_, _ = fmt.Fprintf(w, "gdbridge: "+format+"\n", args...)
	}
}

// Wait reports work of unknown length until stop is called. Quick work prints nothing. A nil w discards.
func Wait(w io.Writer, what string) (stop func()) {

	done, start := make(chan struct{}), time.Now()
	var running sync.WaitGroup
	running.Go(func() {
		if !sleep(done, quiet) {
			return
		}
		Printf(w, "%s", what)
		if !isTerminal(w) {
			for sleep(done, logEvery) {
				Printf(w, "still at work after %s", time.Since(start).Round(time.Second))
			}
			return
		}
		bar := progressbar.NewOptions(-1, progressbar.OptionSetWriter(w), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetSpinnerChangeInterval(0))
		for sleep(done, redraw) {
			_ = bar.Add(1)
		}
		_ = bar.Finish()
	})
	return sync.OnceFunc(func() {
		close(done)
		running.Wait()
	})
}

// sleep reports whether the time passed before done was closed.
func sleep(done <-chan struct{}, d time.Duration) bool {
	select {
	case <-done:
		return false
	case <-time.After(d):
		return true
	}
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
