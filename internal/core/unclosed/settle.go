package unclosed

// The moments at which an open handle's effects must have happened.

import (
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// The moments after which code that Go cannot see may read any file.
const (
	atReturn    = iota // A callback returns to the engine.
	atCall             // Go calls a method by name or a Callable, which may be a script's.
	atOtherCode        // Go emits a signal, adds a node, or starts a thread or a process.
	moments
)

// A handle that the program keeps, and will close itself, should not cost it a collection again and again.
// Each kind of moment has this many to itself, so that one kind cannot use up another's.
const checksEach = 2

func init() {
	life.On(life.SettleFiles, func() { settle(atReturn) })
	life.On(life.FlushFiles, func() { flushWhere(func(*Handle) bool { return true }) })
}

// BeforeCall runs before a call by name.
func BeforeCall() {
	if pendingCount.Load() != 0 {
		settle(atCall)
	}
}

// BeforeOtherCode runs before any other call that is likely to run a script or another program.
func BeforeOtherCode() {
	if pendingCount.Load() != 0 { // Inlined, since each emission comes here.
		settle(atOtherCode)
	}
}

func settle(moment int) {
	var doubtful []*Handle
	for _, h := range flushWhere(func(h *Handle) bool { return h.checks[moment].Load() < checksEach }) {
		h.checks[moment].Add(1)
		doubtful = append(doubtful, h)
	}
	release(doubtful, "a file that is written only on closing was left open: close it")
}

// flushWhere flushes what it can, and returns those of the wanted handles that would have to be closed.
func flushWhere(wanted func(*Handle) bool) (needClosing []*Handle) {
	if pendingCount.Load() == 0 {
		return nil
	}
	for _, h := range list() {
		// A handle that is in use at this moment has not been dropped.
		if h.pending.Load() && h.mu.TryLock() {
			h.mu.Unlock()
			if h.flushBuffered() && wanted(h) {
				needClosing = append(needClosing, h)
			}
		}
	}
	return needClosing
}

// BeforeUse runs before a call that may read, copy, rename or remove the file at path, which may be relative to any folder.
func BeforeUse(path string) {
	if tracked.Load() == 0 {
		return
	}
	named := func(h *Handle) bool { return strings.EqualFold(filepath.Base(h.path), filepath.Base(path)) }
	doubtful := flushWhere(named)
	// Windows does not rename or remove a file that is open.
	if runtime.GOOS == "windows" {
		doubtful = listWhere(named)
	}
	release(doubtful, "a file that is still open was used again: close it first")
}

// BeforeReplace runs before a call that writes the file at path anew. No older handle may write over that later. One that
// writes only on closing is closed now, even if the program still has it.
func BeforeReplace(path string) {
	if tracked.Load() == 0 {
		return
	}
	older := listWhere(func(h *Handle) bool { return h.pending.Load() })
	if len(older) > 0 {
		path = systemPath(path)
	}
	for _, h := range older {
		if sameFile(h.path, path) && h.flushBuffered() {
			h.finish()
		}
	}
	if runtime.GOOS == "windows" {
		BeforeUse(path)
	}
}

// AnyPort is the port of a Listener that let the system choose one.
const AnyPort = "0"

// BeforeListen runs before a socket takes a port, which a dropped one may still have.
func BeforeListen(port string) {
	if port != AnyPort {
		release(listWhere(func(h *Handle) bool { return h.kind == Listener && (h.path == port || h.path == AnyPort) }),
			"a socket that is still open may have the port: close it first")
	}
}

// release ends those of the handles that the program has dropped. It waits for one run of Go's collector.
func release(doubtful []*Handle, cause string) {
	var owners []*Handle
	var weak []objects.Weak
	for _, h := range doubtful {
		if !h.temporary {
			owners, weak = append(owners, h), append(weak, h.object)
		}
	}
	start := time.Now()
	waited := objects.ReleaseUnreachable(weak, func(i int, object uintptr) {
		owners[i].dropped(object)
		Forget(weak[i])
	})
	if waited && shim.C.OnMainThread() {
		life.Paused(start, cause+" ("+owners[0].path+")")
	}
}
