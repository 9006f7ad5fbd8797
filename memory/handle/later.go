package handle

// RemoveLater queues h for the next [Pool.Flush] and reports whether it is live.
// Its item stays usable until then. Queuing an item twice is harmless.
func (p *Pool[T]) RemoveLater(h Handle[T]) bool {
	if p.Get(h) == nil {
		return false
	}
	p.later = append(p.later, h)
	return true
}

// Flush removes the queued items in order and returns their number.
//
// If destroy is not nil it sees each item just before its removal. It may use the
// pool, and what it queues is removed by the same Flush. If it panics, its item
// is still removed and the rest stay queued.
func (p *Pool[T]) Flush(destroy func(Handle[T], *T)) int {
	if p.flushing {
		return 0 // called by destroy: the outer loop drains the queue
	}
	p.flushing = true
	next, removed := 0, 0
	var current Handle[T]
	defer func() {
		p.Remove(current)
		p.later = append(p.later[:0], p.later[next:]...)
		p.flushing = false
	}()
	for next < len(p.later) {
		current = p.later[next]
		next++
		if item := p.Get(current); item != nil {
			if destroy != nil {
				destroy(current, item)
			}
			p.Remove(current)
			removed++
		}
	}
	return removed
}
