package objects

// A guess at whether a value is in a cycle, from its fields. It spares a pause to a game whose objects only grow in
// number. It errs towards yes, and decides nothing but when a verdict is worth its price.

import (
	"reflect"
	"unsafe"
)

const (
	mostLeads  = 64 // Of a class. One with more is not looked into.
	mostVisits = 32 // For one guess.
)

// A lead is a word of a value that can lead to other objects, unless it is nil.
type lead struct {
	offset uintptr
	direct bool // It points to an object's value. Otherwise it starts a slice, map, interface or the like.
}

// leadsOf appends the leads of a t at offset, and stops once there are more than mostLeads.
func leadsOf(list []lead, t reflect.Type, offset uintptr) []lead {
	switch {
	case len(list) > mostLeads || !fieldsReachObjects(t, map[reflect.Type]bool{}):
	case t.Kind() == reflect.Struct:
		for i := range t.NumField() {
			if f := t.Field(i); f.Tag.Get("cycle") != "never" {
				list = leadsOf(list, f.Type, offset+f.Offset)
			}
		}
	case t.Kind() == reflect.Array:
		for i := range min(t.Len(), mostLeads+1) {
			list = leadsOf(list, t.Elem(), offset+uintptr(i)*t.Elem().Size())
		}
	default:
		list = append(list, lead{offset, t.Kind() == reflect.Pointer && IsClassType(t.Elem())})
	}
	return list
}

// MayOutlastFinalizer reports false if c's finalizer is sure to run once the program drops it, as far as Go's pointers
// go: the engine does not keep calling it, and every path from its fields comes to an end.
func (c *Candidate) MayOutlastFinalizer() bool {
	mu.Lock()
	defer mu.Unlock()
	e := c.entry()
	if e == nil {
		return false
	}
	w, visits := e.value(), mostVisits
	return w != nil && (e.flags&calledWhileWeak != 0 || !pathsEnd(w, &visits))
}

// pathsEnd needs mu. A goroutine may be changing the fields, so it reads single words, which are never half written.
//
//go:norace
func pathsEnd(w *Wrapped, visits *int) bool {
	if w.class == nil || Live(w) && !w.class.RefCounted {
		return w.class != nil // The table holds a node's value, so no cycle through that is garbage.
	}
	if *visits--; *visits < 0 || hasAttachments(w) {
		return false
	}
	if next := keptBy(w); next != nil && !pathsEnd(next, visits) {
		return false
	}
	if w.class.Go == nil {
		return true
	}
	leads := w.class.Go.leads()
	if len(leads) > mostLeads {
		return false
	}
	for _, l := range leads {
		// Sound: the first word of each kind of lead is a pointer.
		next := *(*unsafe.Pointer)(unsafe.Add(unsafe.Pointer(w), l.offset))
		if next != nil && (!l.direct || !pathsEnd((*Wrapped)(next), visits)) {
			return false
		}
	}
	return true
}
