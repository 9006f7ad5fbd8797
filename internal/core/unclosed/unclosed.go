// Package unclosed looks after the objects whose end has an effect: files, archives and sockets.
//
// A script's local variable closes its file as the function returns. Go learns that a handle was dropped only from a
// collection, and by then an older save could overwrite a newer one, or a port still be taken. So this package tracks
// each handle that Go has open, and package call tells it of their use:
//
//   - A write goes to the file at once. A burst of them is flushed at the next moment that matters (see settle.go).
//   - Opening a file for writing first finishes any older handle of that file.
//   - Some handles write only on closing, and a socket has its port until then. When something needs that to have
//     happened, one run of Go's collector decides whether the program has dropped the handle.
//
// Any thread may use the package.
package unclosed

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/mode"
)

// Kind says what a handle does, and so what dropping it could lose.
type Kind uint8

// The kinds.
const (
	Reader     Kind = iota // A file or archive that is only read. It takes up a descriptor.
	Writer                 // A FileAccess that is written.
	Sealed                 // A compressed or encrypted FileAccess, which writes only on closing.
	Zip                    // A ZIPPacker.
	Pack                   // A PCKPacker.
	Listener               // A socket with an address of its own.
	Connection             // Any other socket, whose peer waits to hear of its end.
)

// A Handle is one open object. It does not keep the object alive.
type Handle struct {
	// These never change.
	object    objects.Weak
	kind      Kind
	path      string // In the system's terms, or a socket's port.
	temporary bool   // Its end deletes its file, which the program may still be using by name.
	place     runtime.Frame

	// mu is held for each of the program's writes, so that no other thread flushes or closes the handle in between.
	// It guards the rest. An engine error can call a Go logger that writes to the same file, so no thread waits long for it.
	mu       sync.Mutex
	onClose  bool // Nothing reaches the file until it is closed.
	examined bool // onClose is known.
	buffered bool // It has writes that a flush would put in the file.
	flushes  int  // That it may still make at once.
	refilled time.Time

	pending atomic.Bool           // It has writes that are not in the file yet.
	checks  [moments]atomic.Int32 // The collections that were run for it unasked, for each kind of moment.
}

// Descriptors run out at 1,024 on many systems. When this many more handles are open than after the last
// collection, the thread waits for one. Each quarter of the way starts one in the background, which usually spares it that.
const descriptorStep = 200

var (
	mu          sync.Mutex // Guards these, and is never held across an engine call.
	handles     = map[objects.Weak]*Handle{}
	limit       = descriptorStep
	temporaries []*objects.Wrapped
	warned      = map[runtime.Frame]bool{}

	tracked      atomic.Int64 // The length of handles.
	pendingCount atomic.Int64 // Of the handles that are pending.
	// Reasons counts those for a collection in the background: writes that wait for their handle's end, and handles that pile up.
	Reasons atomic.Int64
)

// Track starts to look after w, which has just been opened. path is in the engine's terms, or is a port.
func Track(w *objects.Wrapped, kind Kind, path string) {
	if kind < Listener {
		path = systemPath(path)
	}
	track(w, &Handle{kind: kind, path: path})
}

// TrackTemporary is Track for an object whose end deletes a file or folder.
func TrackTemporary(w *objects.Wrapped, writes bool) {
	if writes {
		track(w, &Handle{kind: Writer, path: text.Of(bind.FileAccessGetPathAbsolute.Call(objects.Address(w))), temporary: true})
	}
	// On the main thread no release can come before the function returns. A goroutine may go on using the path long after
	// its last use of the object, so there it stays until the program asks for a collection.
	if shim.C.OnGoThread() && !shim.C.IsServing() {
		mu.Lock()
		defer mu.Unlock()
		temporaries = append(slices.DeleteFunc(temporaries, func(w *objects.Wrapped) bool { return !objects.Live(w) }), w)
	}
}

// DropTemporaries stops keeping goroutines' temporary files and folders.
func DropTemporaries() {
	mu.Lock()
	defer mu.Unlock()
	temporaries = nil
}

func track(w *objects.Wrapped, h *Handle) *Handle {
	h.object, h.flushes, h.refilled = objects.WeakOf(w), flushBurst, time.Now()
	if h.writes() {
		if mode.Debug() {
			h.place = fault.Caller()
			objects.OnDropped(w, h.dropped)
		}
		h.start(objects.Address(w))
	}
	mu.Lock()
	handles[h.object].settled() // An archive or socket may be opened again.
	handles[h.object] = h
	tracked.Store(int64(len(handles)))
	crowded := len(handles) >= limit
	if len(handles)%(descriptorStep/4) == 0 {
		Reasons.Add(1)
	}
	mu.Unlock()
	if crowded {
		makeRoom()
		runtime.KeepAlive(w)
	}
	return h
}

func makeRoom() {
	open := list()
	mu.Lock()
	crowded := len(open) >= limit-descriptorStep/4
	mu.Unlock()
	if crowded {
		release(open, "too many files and sockets are open: close them")
		open = list()
	}
	mu.Lock()
	defer mu.Unlock()
	if next := max(len(open)+descriptorStep, 2*len(open)); crowded || next < limit {
		limit = next
	}
}

// Find returns the handle of an object, or nil.
func Find(object objects.Weak) *Handle {
	mu.Lock()
	defer mu.Unlock()
	return handles[object]
}

// Forget stops looking after an object, which the program has closed.
func Forget(object objects.Weak) {
	mu.Lock()
	defer mu.Unlock()
	handles[object].settled()
	delete(handles, object)
	tracked.Store(int64(len(handles)))
}

// list returns the handles whose objects still exist.
func list() []*Handle {
	if tracked.Load() == 0 {
		return nil
	}
	mu.Lock()
	defer mu.Unlock()
	maps.DeleteFunc(handles, func(object objects.Weak, h *Handle) bool {
		gone := !object.Live()
		if gone {
			h.settled()
		}
		return gone
	})
	tracked.Store(int64(len(handles)))
	return slices.Collect(maps.Values(handles))
}

func listWhere(wanted func(*Handle) bool) []*Handle {
	return slices.DeleteFunc(list(), func(h *Handle) bool { return !wanted(h) })
}

// Urgent reports whether a dropped handle could be keeping data from a file, or news from a peer.
func Urgent() bool {
	return len(listWhere(func(h *Handle) bool { return h.kind >= Listener || h.pending.Load() })) > 0
}

func (h *Handle) writes() bool { return h.kind != Reader && h.kind < Listener }

func (h *Handle) isFileAccess() bool { return h.kind == Writer || h.kind == Sealed }

// dropped runs just before Go gives up the count of a handle that the program has dropped. It warns once for each line.
func (h *Handle) dropped(object uintptr) {
	if !mode.Debug() || !h.writes() || h.temporary || Find(h.object) != h || h.place.File == "" {
		return
	}
	// A script may have closed it, or still have it.
	if (objects.Godot{}).Count(object, abi.RefCount) > 1 || h.isFileAccess() && bind.FileAccessIsOpen.Call(object).Words[0] == 0 {
		return
	}
	mu.Lock()
	first := !warned[h.place]
	warned[h.place] = true
	mu.Unlock()
	if first {
		fault.At(h.place, true, fmt.Sprintf("gdbridge: a file was opened for writing here and never closed: %s: call Close when you are done with it", h.path))
	}
}

// WarnAtExit names the files that are still open for writing, before Go releases them.
func WarnAtExit() {
	for _, h := range list() {
		h.object.WithPinned(h.dropped)
	}
}
