package heap

import (
	"os"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/system"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// quarantine is how many freed guarded blocks stay mapped, so that using one faults.
const quarantine = 256

type mapping struct {
	pages  []byte
	record track.Record
	freed  bool
}

var guarded = struct {
	sync.Mutex
	byData map[unsafe.Pointer]*mapping
	freed  []unsafe.Pointer // oldest first
}{byData: map[unsafe.Pointer]*mapping{}}

// allocGuarded puts a block as close before an inaccessible page as its alignment
// allows, and returns the gap that is left.
func allocGuarded(r Request, trace *track.Trace) (p unsafe.Pointer, gap int, err error) {
	page, align := os.Getpagesize(), max(r.Align, int(unsafe.Alignof(header{})))
	roundUp := func(n int) int { return (n + page - 1) &^ (page - 1) }
	usable := roundUp(headerSize + align + r.Size)
	pages, err := system.Map(usable + page)
	if err != nil {
		return nil, 0, errs.New(errs.ErrOutOfMemory, "cannot map %d guarded bytes: %v", r.Size, err)
	}
	start := usable - r.Size
	start -= int(uintptr(unsafe.Pointer(&pages[start])) & uintptr(align-1))
	guard := roundUp(start + r.Size)
	if err := system.Forbid(pages[guard:]); err != nil {
		_ = system.Unmap(pages) // the first failure is the one to report
		return nil, 0, errs.New(errs.ErrOutOfMemory, "cannot make a guard page: %v; guard fewer blocks", err)
	}
	p = unsafe.Pointer(&pages[start])
	guarded.Lock()
	defer guarded.Unlock()
	guarded.byData[p] = &mapping{pages: pages, record: track.Record{P: p, Size: r.Size, Tag: r.Tag, Trace: trace}}
	return p, guard - start - r.Size, nil
}

func releaseGuarded(p unsafe.Pointer) {
	guarded.Lock()
	defer guarded.Unlock()
	m := guarded.byData[p]
	m.freed = true
	_ = system.Forbid(m.pages) // a failure only loses the check for use after free
	guarded.freed = append(guarded.freed, p)
	if len(guarded.freed) > quarantine {
		oldest := guarded.freed[0]
		guarded.freed = guarded.freed[1:]
		_ = system.Unmap(guarded.byData[oldest].pages) // cannot fail for a whole mapping
		delete(guarded.byData, oldest)
	}
}

// ExplainFault names the guarded block that a faulting address belongs to, or returns nil.
func ExplainFault(address uintptr) error {
	guarded.Lock()
	defer guarded.Unlock()
	for p, m := range guarded.byData {
		if address-uintptr(unsafe.Pointer(&m.pages[0])) >= uintptr(len(m.pages)) {
			continue
		}
		if m.freed {
			return errs.New(errs.ErrStale, "access to %v, after it was freed", m.record)
		}
		return errs.New(errs.ErrCorrupt, "access past the end, at offset %d of %v", address-uintptr(p), m.record)
	}
	return nil
}
