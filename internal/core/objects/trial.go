package objects

// A finalizer never runs for a value in a cycle. So the cycle collector puts
// suspects on trial: it holds them only weakly while Go's collector runs once.
// A value that dies then cannot come back, which is why the main thread waits
// for that run and releases the dead before the engine can look them up.

import (
	"fmt"
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// A Candidate is a RefCounted that the cycle collector is looking at. It does not keep the Go value alive.
type Candidate struct {
	// Proxy calls the object without handing its value out. It holds no count.
	Proxy *Wrapped
	// Cyclic says that its finalizer may never run: the Go value can lead to other objects, or the engine keeps calling it.
	Cyclic bool
	// Destructor says that the value wants to hear of its end.
	Destructor bool
	Site       fault.Site

	value weak.Pointer[Wrapped] // As in suspects, so that the verdict need not look there.
}

type suspect struct {
	value weak.Pointer[Wrapped]
	class *Class
}

var suspects = map[ticket]suspect{}

func init() {
	abi.Callbacks.Object.Revived = func(index uint32) {
		mu.Lock()
		defer mu.Unlock()
		if h, e := entries.AtIndex(index); e != nil && e.flags&onTrial != 0 {
			acquit(h, e)
		}
	}
}

// Capacity bounds the indices that CandidateAt accepts.
func Capacity() uint32 {
	mu.Lock()
	defer mu.Unlock()
	return uint32(len(chunks) * slotsPerChunk)
}

// CandidateAt returns the object at an index if Go holds a count of it. Unless
// anyAge is set, the first visit only makes it old.
func CandidateAt(index uint32, anyAge bool) (Candidate, bool) {
	mu.Lock()
	defer mu.Unlock()
	_, e := entries.AtIndex(index)
	if e == nil || e.flags&owned == 0 {
		return Candidate{}, false
	}
	wasOld := e.flags&old != 0
	e.flags |= old
	if w := e.value(); Live(w) && bound(w.slot) && (wasOld || anyAge) {
		return candidate(w, e), true
	}
	return Candidate{}, false
}

// StrayAt returns the ID of the object at an index if it is a RefCounted that Go
// created and has let go of. Such an object may be in a cycle that lies wholly in the engine.
func StrayAt(index uint32) (id uint64, ok bool) {
	mu.Lock()
	defer mu.Unlock()
	_, e := entries.AtIndex(index)
	if e == nil || e.flags&(owned|created) != created || !Live(e.kept) || !e.kept.class.RefCounted {
		return 0, false
	}
	return e.kept.slot.ID, true
}

// CandidateFor returns the candidate for a live RefCounted, if Go holds a count
// of it or it has Go state. Go takes no count of any other, which would delay its end.
func CandidateFor(object uintptr) (Candidate, bool) {
	slot, _ := shim.C.Bind(object, nil)
	if slot == 0 {
		return Candidate{}, false
	}
	s := (*abi.Slot)(shim.Pointer(slot))
	mu.Lock()
	e := entries.Get(ticketOf(s.Handle.Load()))
	reclaim := e != nil && e.flags&owned == 0 && e.kept != nil && hasState(e.kept)
	mu.Unlock()
	if reclaim {
		claim(s.Handle.Load(), false)
	}
	return CandidateAt(s.Index, true)
}

func candidate(w *Wrapped, e *entry) Candidate {
	g := w.class.Go
	return Candidate{
		Proxy:      &Wrapped{slot: w.slot, handle: w.handle, class: w.class},
		Cyclic:     e.flags&restless != 0 || hasAttachments(w) || g != nil && g.cyclic(),
		Destructor: g != nil && g.HasDestructor,
		Site:       e.site,
	}
}

// Pin keeps Go's count, so that no goroutine can free c while the collector calls
// it. It reports false if Go no longer holds one. Follow true with Unpin.
func (c *Candidate) Pin() bool {
	mu.Lock()
	defer mu.Unlock()
	e := entries.Get(ticketOf(c.Proxy.handle))
	if e == nil || e.flags&owned == 0 || !Live(c.Proxy) {
		return false
	}
	pinned, pinReleased = ticketOf(c.Proxy.handle), false
	return true
}

// Unpin ends Pin.
func (c *Candidate) Unpin() { unpin(c.Proxy.slot.Object) }

// Summon puts c on trial, and reports false if it cannot be. Handing its value
// out, or taking a second count of its object, acquits it.
func (c *Candidate) Summon() bool {
	mu.Lock()
	defer mu.Unlock()
	h := ticketOf(c.Proxy.handle)
	e := entries.Get(h)
	if e == nil || e.flags&owned == 0 {
		return false
	}
	w := e.value()
	queued := e.hidden != 0 && e.flags&armed == 0
	if w == nil || queued {
		return false
	}
	e.disarm()
	e.ready.Store(nil)
	e.kept, e.hidden = w, 0
	e.flags |= onTrial
	c.value = weak.Make(w)
	suspects[h] = suspect{c.value, w.class}
	w.slot.Flags.Or(abi.SlotOnTrial)
	return true
}

// OnTrial reports whether c has not been acquitted since it was summoned.
func (c *Candidate) OnTrial() bool {
	mu.Lock()
	defer mu.Unlock()
	e := entries.Get(ticketOf(c.Proxy.handle))
	return e != nil && e.flags&onTrial != 0
}

// Rearm hides c behind a new finalizer, so that the next collection alone decides whether it is reachable.
func (c *Candidate) Rearm() {
	mu.Lock()
	defer mu.Unlock()
	e := entries.Get(ticketOf(c.Proxy.handle))
	if e != nil && e.flags&owned != 0 && (e.hidden == 0 || e.flags&armed != 0) {
		w := e.value()
		e.arm(w)
		e.hide(w)
	}
}

// Mirror makes c's value point to edges, which stands for what c holds through
// the engine, and returns the value. Nil undoes that.
func (c *Candidate) Mirror(edges any) *Wrapped {
	mu.Lock()
	defer mu.Unlock()
	w := valueOf(c)
	if w != nil && (edges != nil || w.extra.Load() != nil) {
		extraOf(w).mirror = edges
	}
	return w
}

func valueOf(c *Candidate) *Wrapped {
	h := ticketOf(c.Proxy.handle)
	e := entries.Get(h)
	if e == nil {
		return nil
	}
	if w := e.value(); w != nil {
		return w
	}
	return suspects[h].value.Value()
}

// Loosen leaves only weak links to the candidates that are still on trial.
func Loosen(candidates []Candidate) {
	mu.Lock()
	defer mu.Unlock()
	for _, c := range candidates {
		if e := entries.Get(ticketOf(c.Proxy.handle)); e != nil && e.flags&onTrial != 0 {
			e.kept = nil
		}
	}
}

// Tighten ends Loosen, and returns the candidates whose values died. The others stay on trial until acquitted.
func Tighten(candidates []Candidate) (dead []Candidate) {
	mu.Lock()
	defer mu.Unlock()
	for _, c := range candidates {
		if e := entries.Get(ticketOf(c.Proxy.handle)); e != nil && e.value() == nil {
			if e.kept = c.value.Value(); e.kept == nil {
				dead = append(dead, c)
			}
		}
	}
	return dead
}

// recall is value, which first makes a loosened link strong again. It returns nil if the value has died.
func (e *entry) recall(h ticket) *Wrapped {
	if w := e.value(); w != nil {
		return w
	}
	e.kept = suspects[h].value.Value()
	return e.kept
}

// Acquit takes c off trial.
func (c *Candidate) Acquit() {
	mu.Lock()
	defer mu.Unlock()
	h := ticketOf(c.Proxy.handle)
	if e := entries.Get(h); e != nil {
		acquit(h, e)
	}
}

func acquit(h ticket, e *entry) {
	w := e.recall(h)
	if w == nil {
		return
	}
	w.slot.Flags.And(^uint32(abi.SlotOnTrial))
	delete(suspects, h)
	if e.flags&onTrial != 0 {
		e.hold(w)
	}
}

// Condemn gives up Go's count of a candidate whose value died.
func (c *Candidate) Condemn() { release(c.Proxy.handle) }

// rebuild gives a new value to an object that outlived its old one. Another
// thread must have revived it between the verdict and the release, or a
// destructor in its cycle has called it. It returns nil if the object is dying.
func rebuild(h ticket, object uintptr, counted bool) *Wrapped {
	if !counted && changeCount(object, abi.RefAcquire) == 0 {
		return nil
	}
	mu.Lock()
	e, c := entries.Get(h), suspects[h].class
	var w *Wrapped
	if e.value() == nil {
		if w = new(Wrapped); c.Go != nil {
			w = c.Go.Allocate()
		}
		w.slot, w.handle, w.class = slotAt(h.Index()), h.Bits(), c
		w.state.Store(int32(Active))
		e.kept = w
	}
	mu.Unlock()
	value := claim(h.Bits(), true)
	if w != nil && c.Go != nil {
		fault.Error(fmt.Sprintf("%s was used while the reference cycle that it was part of was being freed, so its Go "+
			"fields start afresh: keep a reference to it for as long as anything may look it up", Describe(w)))
		c.Go.Init(w)
	}
	return value
}
