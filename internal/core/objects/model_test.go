package objects_test

import (
	"context"
	"maps"
	"runtime"
	"runtime/metrics"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/test/fake"
	_ "github.com/gdbridge/gdbridge/internal/test/seed"
)

// runFinalizers returns once those of a fresh collection have run.
func runFinalizers() {
	runtime.GC()
	samples := []metrics.Sample{{Name: "/gc/finalizers/queued:finalizers"}, {Name: "/gc/finalizers/executed:finalizers"}}
	for metrics.Read(samples); samples[1].Value.Uint64() < samples[0].Value.Uint64(); metrics.Read(samples) {
		runtime.Gosched()
	}
}

func endFrame(renew bool) {
	objects.DrainEvents()
	toWeaken, toRelease := objects.Backlog()
	for range toRelease {
		objects.ReleaseOne()
	}
	for range toWeaken {
		objects.WeakenOne(renew, func(*objects.Wrapped) {})
	}
}

// settle gives the table the frames and collections that it needs to release all that is unreachable.
func settle() {
	for range 2 {
		endFrame(false)
		runFinalizers()
	}
	endFrame(false)
}

// A thing is what the model knows of one object.
type thing struct {
	class    *objects.Class
	engine   int              // Counts that the engine holds. An object that is not RefCounted has 1 until it is freed.
	pointer  *objects.Wrapped // The program's, or nil.
	owns     bool             // Go must hold a count while the program has the pointer.
	refs     []*objects.Ref
	weak     objects.Weak
	ctx      context.Context
	scripted bool // It has a script now.
	changed  bool // Its script has come or gone since the program got its pointer.
}

func (o *thing) held() bool { return o.engine > 0 || o.pointer != nil && o.owns || len(o.refs) > 0 }

type model struct {
	engine *fake.Engine
	things map[uintptr]*thing
}

func (m *model) pick(t *rapid.T, wanted func(*thing) bool) (uintptr, *thing) {
	ids := slices.DeleteFunc(slices.Sorted(maps.Keys(m.things)), func(id uintptr) bool { return !wanted(m.things[id]) })
	if len(ids) == 0 {
		t.Skip()
	}
	id := rapid.SampledFrom(ids).Draw(t, "object")
	return id, m.things[id]
}

func anything(*thing) bool { return true }

func (m *model) exists(id uintptr) bool { return m.engine.Find(uint64(id)) != 0 }

// receive takes a value that the table has handed out.
func (m *model) receive(t *rapid.T, id uintptr, w *objects.Wrapped) {
	o := m.things[id]
	require.Equal(t, m.exists(id), w != nil)
	if w == nil {
		return
	}
	if o.pointer != nil && !o.changed {
		require.Same(t, o.pointer, w, "one object is one Go value")
	}
	o.changed = false
	if f := fake.FieldsOf(w); f != nil {
		require.Equal(t, id, f.Number, "it keeps its fields")
	}
	o.pointer, o.owns, o.weak = w, o.class.RefCounted, objects.WeakOf(w)
}

func (m *model) actions() map[string]func(*rapid.T) {
	counted := func(o *thing) bool { return o.class.RefCounted && o.held() }
	return map[string]func(*rapid.T){
		"": m.check,
		"Go creates": func(t *rapid.T) {
			c := []*objects.Class{fake.Plain, fake.RefCounted, fake.Stateful}[rapid.IntRange(0, 2).Draw(t, "class")]
			w := fake.Create(c)
			m.things[objects.Address(w)] = &thing{class: c}
			if m.receive(t, objects.Address(w), w); !c.RefCounted {
				m.things[objects.Address(w)].engine = 1
			}
		},
		"the engine creates": func(*rapid.T) { m.things[m.engine.New(fake.RefCounted)] = &thing{class: fake.RefCounted, engine: 1} },
		"the engine revives": func(t *rapid.T) {
			if id, o := m.pick(t, func(o *thing) bool { return o.class.RefCounted }); m.engine.Acquire(id) {
				o.engine++
			}
		},
		"the engine lets go": func(t *rapid.T) {
			id, o := m.pick(t, func(o *thing) bool { return o.engine > 0 })
			if o.engine--; o.class.RefCounted {
				m.engine.Release(id)
			} else {
				m.engine.Free(id)
			}
		},
		"Go frees": func(t *rapid.T) {
			_, o := m.pick(t, func(o *thing) bool { return !o.class.RefCounted && o.engine > 0 && o.pointer != nil })
			objects.Free(o.pointer)
			o.engine = 0
		},
		"Go looks up an ID": func(t *rapid.T) {
			id, _ := m.pick(t, anything)
			m.receive(t, id, objects.ByID(uint64(id)))
		},
		"a call returns it with a count": func(t *rapid.T) {
			id, _ := m.pick(t, counted)
			require.True(t, m.engine.Acquire(id))
			m.receive(t, id, objects.Adopt(id, 0, true))
		},
		"Go follows a Weak": func(t *rapid.T) {
			id, o := m.pick(t, func(o *thing) bool { return o.weak != objects.Weak{} })
			m.receive(t, id, o.weak.Value())
		},
		"Go drops its pointer": func(t *rapid.T) {
			_, o := m.pick(t, func(o *thing) bool { return o.pointer != nil })
			o.pointer = nil
		},
		"Go takes a Ref": func(t *rapid.T) {
			_, o := m.pick(t, func(o *thing) bool { return counted(o) && o.pointer != nil })
			o.refs, o.owns = append(o.refs, objects.NewRef(o.pointer)), true
		},
		"Go releases a Ref twice": func(t *rapid.T) {
			id, o := m.pick(t, func(o *thing) bool { return len(o.refs) > 0 })
			o.refs[0].Release()
			o.refs[0].Release()
			if o.refs = slices.Clone(o.refs[1:]); len(o.refs) == 0 {
				o.owns = false
				require.Equal(t, o.engine > 0, m.exists(id), "the last Release takes effect at once")
			}
		},
		"Go asks for a context": func(t *rapid.T) {
			_, o := m.pick(t, func(o *thing) bool { return o.pointer != nil })
			o.ctx = objects.Context(o.pointer)
		},
		"a script comes": func(t *rapid.T) {
			// A Go class's object and its script are a cycle, which only the collector frees.
			id, o := m.pick(t, func(o *thing) bool { return o.held() && !o.scripted && o.class.Go == nil })
			fake.Attach(objects.ByID(uint64(id)))
			o.scripted, o.changed, o.owns = true, true, o.class.RefCounted
		},
		"a script goes": func(t *rapid.T) {
			id, o := m.pick(t, func(o *thing) bool { return o.held() && o.scripted })
			objects.DetachScript(objects.ByID(uint64(id)))
			o.scripted, o.changed, o.owns = false, true, o.class.RefCounted
		},
		"one is weakened":     func(t *rapid.T) { objects.WeakenOne(rapid.Bool().Draw(t, "renew"), func(*objects.Wrapped) {}) },
		"one is released":     func(*rapid.T) { objects.ReleaseOne() },
		"a frame ends":        func(t *rapid.T) { endFrame(rapid.Bool().Draw(t, "renew")) },
		"Go's collector runs": func(*rapid.T) { runFinalizers() },
	}
}

func (m *model) check(t *rapid.T) {
	require.Empty(t, m.engine.Faults())
	for id, o := range m.things {
		exists := m.exists(id)
		require.True(t, exists || !o.held(), "object %d was freed while it was held", id)
		if o.pointer != nil {
			require.Equal(t, exists, objects.Live(o.pointer))
		}
		if o.pointer != nil && exists {
			s := objects.As(o.pointer, fake.Script)
			require.Equal(t, o.scripted, s != nil, "every value of object %d leads to its script's", id)
			require.True(t, s == nil || fake.FieldsOf(s).Number == id && objects.Same(s, o.pointer))
		}
		if o.ctx != nil {
			require.Equal(t, exists, o.ctx.Err() == nil)
		}
		if exists && o.class.RefCounted {
			require.Contains(t, []int{0, 1}, m.engine.Count(id, abi.RefCount)-o.engine, "Go holds at most one count of object %d", id)
		}
	}
}

func TestTheTableFollowsItsModel(t *testing.T) {
	engine := fake.Install()
	rapid.Check(t, func(t *rapid.T) {
		m := &model{engine, map[uintptr]*thing{}}
		defer func() {
			for id, o := range m.things {
				for ; o.engine > 0; o.engine-- {
					engine.Release(id)
				}
			}
			objects.ReleaseAll()
			assert.Zero(t, engine.Live())
			assert.Zero(t, objects.Count())
		}()
		t.Repeat(m.actions())
		t.Repeat(m.actions())
		settle()
		m.check(t)
		for id, o := range m.things {
			assert.Equal(t, o.held(), m.exists(id), "object %d is released once nothing holds it", id)
		}
	})
}
