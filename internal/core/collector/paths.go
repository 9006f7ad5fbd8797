package collector

// A container may be shared, so a link through one proves nothing and the
// collector ignores it. This file follows those links too, and Go's direct fields: for the report, which names the
// cycles that have one, and for the order of destructors at exit.

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A hop is a step from one member to another, of any kind.
type hop struct {
	from, to  *member
	label     string
	container bool
}

type containerCycle struct {
	path string
	id   uint64 // Of one member.
}

func (c containerCycle) survives() bool {
	return objects.Godot{}.Find(c.id) != 0
}

const (
	maxNesting   = 4
	maxReported  = 20
	maxSearching = 2000 // Container links to try.
)

type tracer struct {
	graph

	godot   *godot
	hops    map[*member][]hop
	byValue map[uintptr]*member // The members of Go classes, by their Go values' addresses.
}

func containerCycles() []containerCycle { return traceAll().containerCycles() }

// traceAll follows every hop from the objects that Go holds, unless other threads may be using them.
func traceAll() *tracer {
	g := newGodot()
	t := &tracer{newGraph(g), g, map[*member][]hop{}, map[uintptr]*member{}}
	defer t.limit(collectWait)()
	for index := range objects.Capacity() {
		if c, ok := objects.CandidateAt(index, objects.Everything); ok {
			m := t.add(&member{Candidate: c, id: c.ID})
			if objects.ClassOf(c.Proxy).Go == nil {
				continue
			}
			if w := objects.WeakOf(c.Proxy).Value(); w != nil {
				t.byValue[uintptr(unsafe.Pointer(w))] = m
			}
		}
	}
	for m := range t.members.all() {
		if t.threads() != abi.ThreadsBusy {
			t.trace(m)
		}
	}
	return t
}

func (t *tracer) containerCycles() (found []containerCycle) {
	reported, searches := map[*member]bool{}, 0
	for m := range t.members.all() {
		for _, h := range t.hops[m] {
			if !h.container || reported[m] || len(found) == maxReported || searches == maxSearching {
				continue
			}
			searches++
			if path := t.closePath(h); path != nil {
				var out strings.Builder
				for _, step := range path {
					reported[step.from] = true
					out.WriteString(step.label + " → ")
				}
				found = append(found, containerCycle{out.String() + "(the start)", m.id})
			}
		}
	}
	return found
}

func (t *tracer) trace(m *member) {
	t.with(m, func(object uintptr, _ bool) {
		class := text.Of(bind.ObjectGetClass.Call(object))
		t.godot.visit(object, func(place string, v *abi.Variant) { t.follow(m, class+"."+place, v, 0) })
		if m.heldByGo() && objects.ClassOf(m.Proxy).Go != nil {
			if w := objects.Instance(objects.Handle(m.Proxy)); w != nil {
				t.followFields(m, class, objects.ClassOf(w).Go.Type, unsafe.Pointer(w))
				if s := objects.ScriptValue(w); s != nil && s != w {
					t.followFields(m, objects.ClassOf(s).Name, objects.ClassOf(s).Go.Type, unsafe.Pointer(s))
				}
			}
		}
	})
}

// followFields leaves out Go's slices and maps, which a goroutine may be changing.
func (t *tracer) followFields(m *member, class string, structType reflect.Type, base unsafe.Pointer) {
	for i := range structType.NumField() {
		f := structType.Field(i)
		p := unsafe.Add(base, f.Offset)
		if f.Anonymous && f.Type.Kind() == reflect.Struct && objects.IsClassType(f.Type) {
			t.followFields(m, class, f.Type, p)
			continue
		}
		if f.Type.Kind() == reflect.Interface {
			// One word, which no goroutine can have left half written. It is only compared, since it may be of any type.
			if to := t.byValue[uintptr((*[2]unsafe.Pointer)(p)[1])]; to != nil {
				t.hops[m] = append(t.hops[m], hop{m, to, class + "." + f.Name, false})
			}
			continue
		}
		c, err := codec.For(f.Type)
		if err == nil && c.Kind == codec.Struct {
			t.followFields(m, class+"."+f.Name, f.Type, p)
			continue
		}
		if err != nil || f.Type.Size() == 0 || !slices.Contains([]codec.Kind{codec.Object, codec.Ref, codec.Cell, codec.Variant}, c.Kind) ||
			!canHoldObject(c.Type) {
			continue
		}
		if e, err := c.ToVariant(p); err == nil {
			t.follow(m, class+"."+f.Name, &e.Bits, 0)
			e.Drop()
		}
	}
}

func (t *tracer) follow(m *member, label string, v *abi.Variant, depth int) {
	inside := func(element *abi.Variant) { t.follow(m, label+" → "+v.Type.Name(), element, depth+1) }
	switch {
	case refCountedID(v) != 0:
		t.hops[m] = append(t.hops[m], hop{m, t.discover(v.Data[0], uintptr(v.Data[1])), label, depth > 0})
	case depth == maxNesting:
	case v.Type == abi.TypeArray:
		eachElement(value.Words{v.Data[0]}, inside)
	case v.Type == abi.TypeDictionary:
		keys, values := value.DictionaryPairs(value.Words{v.Data[0]})
		for _, array := range []value.Words{keys, values} {
			eachElement(array, inside)
			value.Destroy(abi.TypeArray, array)
		}
	}
}

// closePath returns the shortest cycle that starts with first, or nil.
func (t *tracer) closePath(first hop) []hop {
	reachedBy := map[*member]hop{first.to: first}
	for queue := []*member{first.to}; len(queue) > 0; queue = queue[1:] {
		if queue[0] == first.from {
			path := []hop{reachedBy[first.from]}
			for path[0] != first {
				path = slices.Insert(path, 0, reachedBy[path[0].from])
			}
			return path
		}
		for _, h := range t.hops[queue[0]] {
			if _, seen := reachedBy[h.to]; !seen {
				reachedBy[h.to], queue = h, append(queue, h.to)
			}
		}
	}
	return nil
}
