package memory

import (
	"io"

	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/system"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Usage returns the bytes requested by this library's live heap blocks, without
// headers. An arena, stack or pool counts as its capacity. It is exact, and the
// same in debug and release libraries.
func Usage() int64 { return heap.Usage() }

// MaxUsage returns the highest [Usage] so far.
func MaxUsage() int64 { return heap.Peak() }

// Available returns the bytes of physical memory that the system could still
// provide, or -1 if it does not say.
func Available() int64 { return system.Available() }

// Tracking reports whether this is a debug library, which knows each block's site and tag.
func Tracking() bool { return mode.Debug() }

// UsageByTag splits [Usage] by tag, with "" for untagged blocks. It is empty
// without [Tracking].
func UsageByTag() map[string]int64 {
	totals := map[string]int64{}
	for _, r := range heap.Ledger.Live(0) {
		totals[r.Tag] += int64(r.Size)
	}
	return totals
}

// A Site totals the live heap blocks that one line of code allocated under one tag.
type Site struct {
	Function string
	File     string
	Line     int
	Tag      string
	Bytes    int64
	Blocks   int64
}

// String returns the site as a line of a leak report.
func (s Site) String() string { return track.Site(s).String() }

// Sites returns the live heap blocks by site, largest first. It is empty without [Tracking].
func Sites() []Site { return Snapshot{}.Compare().Sites }

// WriteProfile writes the live heap blocks as a profile for "go tool pprof", with
// their call stacks, and their tags as the label "tag". It needs [Tracking].
func WriteProfile(w io.Writer) error {
	if !Tracking() {
		return errs.New(ErrInvalid, "a release library records no sites; build without --release to profile")
	}
	_, err := w.Write(track.Profile(heap.Ledger.Live(0)))
	return err
}
