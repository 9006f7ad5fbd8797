package unclosed

import (
	"os"
	"path/filepath"
	"time"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// A flush is a system call, which takes many times as long as a small write. So a handle flushes this many writes
// at once, and earns one more flush in each interval.
const (
	flushBurst    = 256
	flushInterval = 100 * time.Microsecond
)

// How long a thread waits for a handle that is in use.
const lockWait = time.Second

func systemPath(path string) string {
	if settings := objects.SingletonAddress("ProjectSettings"); settings != 0 {
		path = text.Of(bind.ProjectSettingsGlobalizePath.Call(settings, unsafe.Pointer(&path)))
	}
	return filepath.Clean(path)
}

// sameFile also sees through links, and through letter case where the system ignores that.
func sameFile(a, b string) bool {
	if a == b {
		return true
	}
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// Adopt returns the handle of a FileAccess that is about to be written. A script may have opened it.
func Adopt(object objects.Weak) *Handle {
	if h := Find(object); h != nil {
		return h
	}
	w := object.Value()
	if w == nil || bind.FileAccessIsOpen.Call(objects.Address(w)).Words[0] == 0 {
		return nil
	}
	return track(w, &Handle{kind: Writer, path: systemPath(text.Of(bind.FileAccessGetPath.Call(objects.Address(w))))})
}

// start runs before any other thread knows of h.
func (h *Handle) start(object uintptr) {
	h.onClose = h.kind != Writer
	if h.kind == Writer {
		// In the editor, and after OS.set_use_file_access_save_and_swap, the engine writes a second file and renames it on closing.
		actual := filepath.Clean(text.Of(bind.FileAccessGetPathAbsolute.Call(object)))
		info, err := os.Stat(actual)
		h.examined = err != nil || !info.Mode().IsRegular() // A pipe.
		h.onClose = !h.examined && !sameFile(actual, h.path)
	}
	if h.onClose {
		h.postpone()
	}
}

// Lock keeps other threads from flushing or closing h, which may be nil. It returns false if it had to give up.
func (h *Handle) Lock() bool {
	if h == nil {
		return false
	}
	if h.mu.TryLock() {
		return true
	}
	for deadline := time.Now().Add(lockWait); time.Now().Before(deadline); time.Sleep(50 * time.Microsecond) {
		if h.mu.TryLock() {
			return true
		}
	}
	return false
}

// Unlock ends a Lock that returned true.
func (h *Handle) Unlock() { h.mu.Unlock() }

// Wrote follows a write to the object. It needs the lock.
func (h *Handle) Wrote(object uintptr) {
	if !h.writes() {
		return
	}
	if h.flushes == 0 && !h.onClose {
		now := time.Now()
		if h.flushes = min(int(now.Sub(h.refilled)/flushInterval), flushBurst); h.flushes > 0 {
			h.refilled = now
		}
	}
	if h.onClose || h.flushes == 0 {
		h.buffered = !h.onClose
		h.postpone()
		return
	}
	h.flushes--
	h.flush(object)
	if !h.examined {
		// A script may have opened it compressed or encrypted, which shows only in that its writes do not arrive.
		info, err := os.Stat(h.path)
		written := int64(bind.FileAccessGetPosition.Call(object).Words[0])
		if h.examined, h.onClose = written > 0, err == nil && info.Size() < written; h.onClose {
			h.postpone()
		}
	}
}

// postpone notes writes that are not in the file yet. It needs the lock.
func (h *Handle) postpone() {
	if h.pending.Swap(true) {
		return
	}
	pendingCount.Add(1)
	shim.C.WantReturnEvent()
	Reasons.Add(1)
}

// flush needs the lock.
func (h *Handle) flush(object uintptr) {
	if bind.FileAccessIsOpen.Call(object).Words[0] != 0 {
		bind.FileAccessFlush.Call(object)
	}
	h.buffered = false
	h.settled()
}

// settled notes that h, which may be nil, has no writes left to make.
func (h *Handle) settled() {
	if h != nil && h.pending.Swap(false) {
		pendingCount.Add(-1)
	}
}

// use runs fn with the lock, if Go still has the object.
func (h *Handle) use(fn func(object uintptr)) {
	if h.Lock() {
		defer h.Unlock()
		h.object.WithPinned(fn)
	}
}

// flushBuffered reports whether h is left with writes that only closing can put in the file.
func (h *Handle) flushBuffered() (needsClosing bool) {
	h.use(func(object uintptr) {
		if h.buffered {
			h.flush(object)
		}
		needsClosing = h.onClose
	})
	return needsClosing
}

// finish closes h, whoever still has it.
func (h *Handle) finish() {
	h.use(func(object uintptr) {
		h.dropped(object)
		switch h.kind {
		case Zip:
			bind.ZIPPackerClose.Call(object)
		case Pack:
			bind.PCKPackerFlush.Call(object, unsafe.Pointer(new(bool)))
		default:
			bind.FileAccessClose.Call(object)
		}
	})
	Forget(h.object)
}
