package objects

// A finalizer never runs for a value in a cycle. So the cycle collector picks suspects, takes their finalizers away, and
// holds them only by weak pointers while Go's collector runs once. That run is the verdict. A value that dies in it
// cannot come back, which is why the main thread waits for the verdict, and seals the dead before it runs any more
// engine code that could look them up. A private object needs none of this: see private.go.

import (
	"runtime"
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// A suspect is what the table needs of an entry that has no link.
type suspect struct {
	value weak.Pointer[Wrapped]
	class *Class
}

// suspects is guarded by mu. An element stays until Acquit finds the value alive, or the object is freed.
var suspects = map[entryHandle]suspect{}

// Suspect moves c to the suspected state, and reports false if it has no count or is already queued for release.
// From now on, any use of it acquits it: handing its value out, or the engine taking a second count.
func (c *Candidate) Suspect() bool {
	mu.Lock()
	defer mu.Unlock()
	e := c.entry()
	if e == nil || e.flags&owned == 0 {
		return false
	}
	w := e.value()
	if w == nil || e.queued() {
		return false
	}
	e.cancelFinalizer()
	e.active.Store(nil)
	e.inactive, e.address = w, 0
	e.flags |= suspected
	c.value = weak.Make(w)
	suspects[handleOf(w.handle)] = suspect{c.value, w.class}
	w.slot.Flags.Or(abi.SlotSuspected)
	return true
}

// Suspected reports whether nothing has acquitted c since Suspect.
func (c *Candidate) Suspected() bool {
	mu.Lock()
	defer mu.Unlock()
	e := c.entry()
	return e != nil && e.flags&suspected != 0
}

// SetEngineLinks makes c's Go value point to links, which stands for what the object holds through the engine, so that
// Go's collector follows those too. Nil undoes that. It returns the value, or nil if there is none.
func (c *Candidate) SetEngineLinks(links any) *Wrapped {
	mu.Lock()
	defer mu.Unlock()
	e := c.entry()
	if e == nil {
		return nil
	}
	w := e.value()
	if w == nil {
		w = suspects[handleOf(c.Proxy.handle)].value.Value()
	}
	if w != nil && (links != nil || w.extra.Load() != nil) {
		extraOf(w).engineLinks = links
	}
	return w
}

// DropLinks starts a verdict: it leaves only weak pointers to the candidates that are still suspected.
func DropLinks(candidates []Candidate) {
	mu.Lock()
	defer mu.Unlock()
	for _, c := range candidates {
		if e := c.entry(); e != nil && e.flags&suspected != 0 {
			e.inactive = nil
		}
	}
}

// RestoreLinks ends a verdict, and returns the candidates whose values died. The others stay suspected until acquitted.
func RestoreLinks(candidates []Candidate) (dead []Candidate) {
	mu.Lock()
	defer mu.Unlock()
	for _, c := range candidates {
		if e := c.entry(); e != nil && e.value() == nil {
			if e.inactive = c.value.Value(); e.inactive == nil {
				dead = append(dead, c)
			}
		}
	}
	return dead
}

// recall is value, which first restores a link that a verdict has dropped. It returns nil if the value has died.
func (e *entry) recall(h entryHandle) *Wrapped {
	if w := e.value(); w != nil {
		return w
	}
	e.inactive = suspects[h].value.Value()
	return e.inactive
}

// Acquit ends the suspicion of c.
func (c *Candidate) Acquit() {
	mu.Lock()
	defer mu.Unlock()
	if e := c.entry(); e != nil {
		e.acquit(handleOf(c.Proxy.handle))
	}
}

// objectRevived runs on the thread that took a second count of a suspect, which holds the object's binding mutex.
func objectRevived(index uint32) {
	mu.Lock()
	defer mu.Unlock()
	if h, e := entries.AtIndex(index); e != nil && e.flags&suspected != 0 {
		e.acquit(h)
	}
}

func (e *entry) acquit(h entryHandle) {
	w := e.recall(h)
	if w == nil {
		return
	}
	w.slot.Flags.And(^uint32(abi.SlotSuspected))
	delete(suspects, h)
	if e.flags&suspected != 0 {
		e.activate(w)
	}
}

// Seal gives up Go's count of a candidate whose value died. If that was the last, it returns the object, which the caller
// must end with abi.RefDestroy. No lookup finds it meanwhile, so a destructor cannot bring it back.
func (c *Candidate) Seal() (object uintptr) {
	mu.Lock()
	e := c.entry()
	if e == nil || e.flags&owned == 0 || e.value() != nil {
		mu.Unlock()
		return 0
	}
	e.letGo(nil)
	object, postponed := c.Proxy.slot.Object, postponeRelease(c.Proxy.slot)
	mu.Unlock()
	if postponed || !Live(c.Proxy) || engine.Count(object, abi.RefSeal) == 0 {
		return 0
	}
	return object
}

// rebuild gives a new value to an object that outlived its old one, unless it is dying. An object of a Go class would
// come back blank, so to Go it stays as if freed, and the result is nil.
func rebuild(h entryHandle, object uintptr, counted bool) *Wrapped {
	mu.Lock()
	c := suspects[h].class // A private object has none.
	mu.Unlock()
	if c == nil || c.Go != nil {
		if counted {
			engine.Count(object, abi.RefRelease)
		}
		return nil
	}
	if !counted && engine.Count(object, abi.RefAcquire) == 0 {
		return nil
	}
	mu.Lock()
	if e := entries.Get(h); e.value() == nil { // Otherwise another thread was first.
		w := &Wrapped{slot: slotAt(h.Index()), handle: h.Bits(), class: c, address: object}
		w.state.Store(int32(Active))
		e.inactive = w
	}
	mu.Unlock()
	return claim(h.Bits(), true)
}

// ReleaseUnreachable is a verdict on just these objects, for any thread. It waits for one run of Go's collector, and
// gives up Go's count of each that the program no longer reaches, after calling dropped. It passes over a value with
// Go state, which has to stay whole; any other can be made again if the engine still has the object.
func ReleaseUnreachable(list []Weak, dropped func(i int, object uintptr)) (waited bool) {
	var candidates []Candidate
	indices := map[*Wrapped]int{}
	release := func(i int) {
		list[i].WithPinned(func(object uintptr) {
			dropped(i, object)
			release(list[i].handle)
		})
	}
	for i, k := range list {
		switch c, queued := k.plainCandidate(); {
		case queued:
			release(i)
		case c.Proxy != nil && c.Suspect():
			candidates, indices[c.Proxy] = append(candidates, c), i
		}
	}
	if len(candidates) == 0 {
		return false
	}
	DropLinks(candidates)
	runtime.GC()
	for _, c := range RestoreLinks(candidates) {
		release(indices[c.Proxy])
	}
	for _, c := range candidates {
		c.Acquit()
	}
	return true
}

// plainCandidate returns the zero Candidate unless the object has Go's count and no Go state, and is no suspect.
func (k Weak) plainCandidate() (c Candidate, queued bool) {
	mu.Lock()
	defer mu.Unlock()
	e := entries.Get(handleOf(k.handle))
	if !k.Live() || e.flags&(owned|suspected) != owned || e.value() == nil || hasState(e.value()) {
		return Candidate{}, false
	}
	return e.candidate(e.value()), e.queued()
}
