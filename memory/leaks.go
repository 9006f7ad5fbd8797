package memory

import (
	"slices"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

func init() { life.On(life.ReportLeaks, reportLeaks) }

func reportLeaks() {
	if err := Verify(); err != nil {
		track.Report(err.Error())
	}
	leaks := slices.DeleteFunc(heap.Ledger.Live(0), func(r track.Record) bool { return r.Exempt })
	if len(leaks) > 0 {
		track.Report("gdbridge: leaked " + track.Summary(leaks))
	}
}

// A Snapshot is a moment to compare the heap with. It sees every goroutine's
// blocks, so tests that use one should not run in parallel. The zero Snapshot is
// the start of the program.
type Snapshot struct {
	bytes, blocks int64
	serial        uint64
}

// A Diff is how the heap has changed since a [Snapshot].
type Diff struct {
	// Bytes and Blocks are net changes, and may be negative.
	Bytes, Blocks int64
	// Sites are the blocks allocated since that are still live, largest first. It
	// is empty without [Tracking].
	Sites []Site
}

// TakeSnapshot notes the present moment, in constant time.
func TakeSnapshot() Snapshot { return Snapshot{heap.Usage(), heap.Blocks(), heap.Ledger.Serial()} }

// Compare returns the change since s.
func (s Snapshot) Compare() Diff {
	diff := Diff{Bytes: heap.Usage() - s.bytes, Blocks: heap.Blocks() - s.blocks}
	for _, site := range track.Sites(heap.Ledger.Live(s.serial)) {
		diff.Sites = append(diff.Sites, Site(site))
	}
	return diff
}

// Check returns [ErrLeak], with the sites, if a block allocated since s is still
// live. Without [Tracking] it sees only net growth.
func (s Snapshot) Check() error {
	if leaks := heap.Ledger.Live(s.serial); len(leaks) > 0 {
		return errs.New(ErrLeak, "%s", track.Summary(leaks))
	}
	if diff := s.Compare(); !Tracking() && (diff.Bytes > 0 || diff.Blocks > 0) {
		return errs.New(ErrLeak, "%s; a debug build tells where", track.Amount(diff.Bytes, diff.Blocks))
	}
	return nil
}
