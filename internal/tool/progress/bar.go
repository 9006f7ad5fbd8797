package progress

import (
	"io"

	"github.com/schollz/progressbar/v3"
)

// Bar reports work of known length: as a bar on a terminal, and otherwise as a line for each quarter.
// It is for one goroutine.
type Bar struct {
	w           io.Writer
	done, total int64
	drawn       *progressbar.ProgressBar
}

// Bytes reports a transfer of total bytes, or -1 if that is unknown. Write the data to the bar.
func Bytes(w io.Writer, what string, total int64) *Bar {
	return newBar(w, what, total, progressbar.OptionShowBytes(true), progressbar.OptionShowCount())
}

// Percent reports work that [Bar.Set] counts from 0 to 100.
func Percent(w io.Writer, what string) *Bar { return newBar(w, what, 100) }

func newBar(w io.Writer, what string, total int64, options ...progressbar.Option) *Bar {
	Printf(w, "%s", what)
	b := &Bar{w: w, total: total}
	if isTerminal(w) {
		b.drawn = progressbar.NewOptions64(total, append(options,
			progressbar.OptionSetWriter(w), progressbar.OptionThrottle(redraw), progressbar.OptionClearOnFinish())...)
	}
	return b
}

// Set says how much is done. The bar never goes back.
func (b *Bar) Set(done int64) {
	before := b.done
	b.done = max(before, done)
	if b.drawn != nil {
		_ = b.drawn.Set64(b.done)
	} else if b.total > 0 && 4*b.done/b.total > 4*before/b.total {
		Printf(b.w, "  %d%%", 100*b.done/b.total)
	}
}

// Write counts p as done.
func (b *Bar) Write(p []byte) (int, error) {
	b.Set(b.done + int64(len(p)))
	return len(p), nil
}

// Close takes the bar off the terminal.
func (b *Bar) Close() {
	if b.drawn != nil {
		_ = b.drawn.Finish()
	}
}
