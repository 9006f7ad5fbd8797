package objects

// extra is what few objects need. It hangs from the value, not from the table,
// so that Go's collector sees a closure that captures its owner as a plain cycle. mu guards its fields.
type extra struct {
	dropped     func(object uintptr) // See OnDropped.
	attached    map[uint64]any
	engineLinks any // During a verdict; see Candidate.SetEngineLinks.

	scriptLinks
}

// extraOf needs mu.
func extraOf(w *Wrapped) *extra {
	if w.extra.Load() == nil {
		w.extra.Store(new(extra))
	}
	return w.extra.Load()
}

// hasState reports whether w holds anything that a new value would lack. It needs mu.
func hasState(w *Wrapped) bool { return w.class.Go != nil || hasAttachments(w) }

func hasAttachments(w *Wrapped) bool {
	x := w.extra.Load()
	return x != nil && (len(x.attached) > 0 || x.partner != nil)
}

// OnDropped makes ReleaseOne call fn just before it gives up Go's count of w. A Ref's release does not.
func OnDropped(w *Wrapped, fn func(object uintptr)) {
	mu.Lock()
	defer mu.Unlock()
	extraOf(current(w)).dropped = fn
}

// Attach makes w hold v under key.
func Attach(w *Wrapped, key uint64, v any) {
	mu.Lock()
	defer mu.Unlock()
	x := extraOf(current(w))
	if x.attached == nil {
		x.attached = map[uint64]any{}
	}
	x.attached[key] = v
}

// Attached returns what the object with this handle holds under key, or nil if either is gone.
func Attached(bits, key uint64) any {
	mu.Lock()
	defer mu.Unlock()
	h := handleOf(bits)
	e := entries.Get(h)
	if e == nil || slotAt(h.Index()).Handle.Load() != bits {
		return nil
	}
	w := e.recall(h)
	if w == nil || w.extra.Load() == nil {
		return nil
	}
	if e.flags&owned != 0 {
		e.activate(w) // What is attached may lead back to w.
	}
	return w.extra.Load().attached[key]
}

// Detach undoes Attach.
func Detach(bits, key uint64) {
	mu.Lock()
	defer mu.Unlock()
	h := handleOf(bits)
	if e := entries.Get(h); e != nil {
		if w := e.recall(h); w != nil && w.extra.Load() != nil {
			delete(w.extra.Load().attached, key)
		}
	}
}
