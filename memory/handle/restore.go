package handle

// maxGap bounds how far one AddAt can grow a pool, since its handle may come
// from a damaged file or a hostile peer.
const maxGap = 1 << 20

// AddAt stores v under a handle that another pool issued, to load a save or to
// mirror a server.
//
// It fails with [ErrInUse] if the slot holds an item and [ErrFull] at the limit.
// It fails with [ErrInvalid] if h is zero, has already been removed from this
// pool, or lies over a million slots past both the pool's end and its limit.
func (p *Pool[T]) AddAt(h Handle[T], v T) error {
	index := h.Index()
	switch {
	case h.IsZero():
		return p.errorf(ErrInvalid, "the zero handle names no slot")
	case h.stamp() > p.lastStamp():
		return p.errorf(ErrInvalid, "handle %v is past the last generation, %d; give both pools the same GenerationBits", h, p.lastStamp()/2)
	case int(index)-maxGap > max(int(p.slots), p.options.Limit):
		return p.errorf(ErrInvalid, "handle %v is far past the pool's %d slots; if it is sound, set Limit to the size of its pool", h, p.slots)
	}
	if index < p.slots {
		if stamp := p.stamp(index).Load(); isLive(stamp) {
			return p.errorf(ErrInUse, "cannot add %v before %v is removed", h, makeHandle[T](index, stamp))
		} else if stamp > h.stamp() {
			return p.errorf(ErrInvalid, "handle %v is stale here; load older state into a new pool", h)
		}
	}
	if err := p.checkLimit(1); err != nil {
		return err
	}
	if end := p.slots; index >= end {
		if err := p.grow(int(index-end) + 1); err != nil {
			return err
		}
		for i := index; i > end; i-- {
			p.free = append(p.free, i-1)
		}
	}
	p.fill(index, h.stamp(), v)
	return nil
}
