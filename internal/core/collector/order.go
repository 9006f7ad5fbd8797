package collector

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// OwnersFirst sorts the objects of Go classes that are still reachable at exit, so that each comes before those that it holds.
//
// It follows direct fields, containers and metadata. It cannot look into a Go slice, map or closure, which a goroutine
// may be changing; there it goes by the types of the fields, and then by age.
func OwnersFirst(list []*objects.Wrapped) {
	if len(list) < 2 {
		return
	}
	reach := map[*objects.Class]int{}
	for _, w := range list {
		if c := objects.ClassOf(w); reach[c] == 0 {
			reach[c] = reachOf(c.Go.Type, map[reflect.Type]bool{}).rank()
		}
	}
	slices.SortFunc(list, func(a, b *objects.Wrapped) int {
		// Above its low 24 bits, an ID counts up.
		return cmp.Or(reach[objects.ClassOf(b)]-reach[objects.ClassOf(a)], cmp.Compare(objects.ID(a)>>24, objects.ID(b)>>24))
	})

	t := traceAll()
	holders := map[*member][]*member{}
	for m := range t.members.all() {
		for _, h := range t.hops[m] {
			holders[h.to] = append(holders[h.to], m)
		}
	}
	// Each object in turn takes its place just after its holders. Within a cycle any order is as good as another.
	place, visited := map[uint64]int{}, map[*member]bool{}
	var visit func(*member)
	visit = func(m *member) {
		if m == nil || visited[m] {
			return
		}
		visited[m] = true
		for _, holder := range holders[m] {
			visit(holder)
		}
		place[m.id] = len(place)
	}
	for _, w := range list {
		visit(t.byID[objects.ID(w)])
	}
	slices.SortStableFunc(list, func(a, b *objects.Wrapped) int { return place[objects.ID(a)] - place[objects.ID(b)] })
}

// reach is what the fields of a type can lead to.
type reach struct {
	classes  int  // That they name, however indirectly.
	anything bool // They have an interface or a function.
}

// rank is greater for a type than for any that it names and that does not name it back.
func (r reach) rank() int {
	if r.anything {
		return 2*r.classes + 1
	}
	return 2 * r.classes
}

func reachOf(t reflect.Type, seen map[reflect.Type]bool) (r reach) {
	if seen[t] || t == reflect.TypeFor[objects.Wrapped]() {
		return r
	}
	seen[t] = true
	add := func(part reflect.Type) {
		more := reachOf(part, seen)
		r.classes, r.anything = r.classes+more.classes, r.anything || more.anything
	}
	switch t.Kind() {
	case reflect.Interface, reflect.Func:
		r.anything = true
	case reflect.Map:
		add(t.Key())
		add(t.Elem())
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Chan:
		add(t.Elem())
	case reflect.Struct:
		if c, err := objects.ClassFor(t); err == nil && c.Go != nil {
			r.classes++
		}
		for i := range t.NumField() {
			if f := t.Field(i); f.Tag.Get("cycle") != "never" {
				add(f.Type)
			}
		}
	}
	return r
}
