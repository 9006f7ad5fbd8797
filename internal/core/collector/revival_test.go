package collector

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/test/fake"
)

// A seeker ties objects together, drops them, and takes them back in every way, garbage or not.
type seeker struct {
	*game

	roots [3]*objects.Wrapped
	known []uintptr // To scripts.
	weaks []objects.Weak
	ids   map[objects.Weak]uintptr
	next  map[uintptr]uintptr // The model of each value's first pointer.
}

func numberOf(w *objects.Wrapped) uintptr {
	if w == nil {
		return 0
	}
	return fake.FieldsOf(w).Number
}

// checkWhole follows the value's pointers, which ends no object's privacy.
func (s *seeker) checkWhole(t require.TestingT, w *objects.Wrapped, id uintptr) {
	for range 8 {
		require.Equal(t, id, numberOf(w))
		if w == nil {
			return
		}
		require.True(t, objects.Live(w), "object %d is reachable", id)
		w, id = fake.FieldsOf(w).Next[0], s.next[id]
	}
}

// lookUp does what a script does with an ID, a WeakRef or a path.
func (s *seeker) lookUp(t require.TestingT, id uintptr) *objects.Wrapped {
	if !s.engine.Acquire(id) {
		return nil
	}
	w := objects.Adopt(id, 0, true)
	s.checkWhole(t, w, id)
	return w
}

func (s *seeker) actions() map[string]func(*rapid.T) {
	root := func(t *rapid.T) **objects.Wrapped { return &s.roots[rapid.IntRange(0, len(s.roots)-1).Draw(t, "root")] }
	held := func(t *rapid.T) *objects.Wrapped {
		w := *root(t)
		if w == nil {
			t.Skip()
		}
		return w
	}
	weak := func(t *rapid.T) objects.Weak {
		if len(s.weaks) == 0 {
			t.Skip()
		}
		return s.weaks[rapid.IntRange(0, len(s.weaks)-1).Draw(t, "weak")]
	}
	create := func() *objects.Wrapped {
		w := s.engine.CreatePrivate()
		s.weaks, s.ids[objects.WeakOf(w)] = append(s.weaks, objects.WeakOf(w)), numberOf(w)
		return w
	}
	point := func(from, to *objects.Wrapped) {
		fake.FieldsOf(from).Next[0], s.next[numberOf(from)] = to, numberOf(to)
	}
	return map[string]func(*rapid.T){
		"": func(t *rapid.T) {
			for _, w := range s.roots {
				s.checkWhole(t, w, numberOf(w))
			}
		},
		"Go makes a ring": func(t *rapid.T) {
			a, b := create(), create()
			point(a, b)
			point(b, a)
			*root(t) = a
		},
		"Go points":      func(t *rapid.T) { point(held(t), *root(t)) },
		"Go drops":       func(t *rapid.T) { *root(t) = nil },
		"Go takes an ID": func(t *rapid.T) { s.known = append(s.known, uintptr(objects.ID(held(t)))) },
		"Go uses a signal": func(t *rapid.T) {
			if slot, handle := weak(t).Slot(); slot.Handle.Load() == handle {
				s.known = append(s.known, slot.Object)
			}
		},
		"Go follows a Weak": func(t *rapid.T) {
			k := weak(t)
			if w := k.Value(); w != nil {
				s.checkWhole(t, w, s.ids[k])
				*root(t) = w
			}
		},
		"a script links": func(t *rapid.T) {
			from, to := objects.Address(held(t)), objects.Address(held(t))
			s.known = append(s.known, from, to)
			s.engine.Link(from, "a", to)
		},
		"a script looks up": func(t *rapid.T) {
			if len(s.known) > 0 {
				*root(t) = s.lookUp(t, rapid.SampledFrom(s.known).Draw(t, "id"))
			}
		},
		"a frame ends":        func(*rapid.T) { s.endFrame() },
		"Go's collector runs": func(*rapid.T) { collectAndWait() },
		"a pass advances": func(t *rapid.T) {
			for range rapid.IntRange(1, 80).Draw(t, "steps") {
				Step()
			}
		},
	}
}

func TestNoObjectComesBackBlank(t *testing.T) {
	g, before := newGame(t), ReadStats()
	rapid.Check(t, func(t *rapid.T) {
		s := &seeker{game: g, ids: map[objects.Weak]uintptr{}, next: map[uintptr]uintptr{}}
		var blank []uintptr
		g.engine.OnFree = func(uintptr) {
			for _, id := range s.known {
				if g.engine.Acquire(id) {
					if numberOf(objects.Adopt(id, 0, true)) != id {
						blank = append(blank, id)
					}
				}
			}
		}
		defer func() {
			s.roots = [3]*objects.Wrapped{}
			Collect()
			assert.Empty(t, blank, "a destructor found these")
			assert.Zero(t, g.engine.Live())
		}()
		for range 3 {
			t.Repeat(s.actions())
		}
	})
	assert.Greater(t, ReadStats().FreedInCycles, before.FreedInCycles+100)
	assert.Greater(t, ReadStats().Released, before.Released+100)
}

// Nothing holds these goroutines back, so they meet the values at every stage of a collection and of a verdict.
func TestGoroutinesGetAWholeValueOrNone(t *testing.T) {
	g := newGame(t)
	var (
		places       [32]atomic.Pointer[objects.Weak]
		stop         atomic.Bool
		whole, ended atomic.Int64
		group        sync.WaitGroup
	)
	for first := range 2 {
		group.Go(func() {
			for i := first; !stop.Load(); i += 3 {
				// Most places are left alone for long enough to die.
				place := &places[i/3/50%len(places)]
				if k := place.Load(); k != nil {
					if w := k.Value(); w == nil {
						ended.Add(1)
						place.CompareAndSwap(k, nil)
					} else if whole.Add(1); assert.NotZero(t, numberOf(w)) && assert.True(t, objects.Live(w)) && numberOf(w)%3 == 0 {
						assert.Same(t, w, objects.ByID(objects.ID(fake.FieldsOf(fake.FieldsOf(w).Next[0]).Next[0])))
					}
				}
				runtime.Gosched()
			}
		})
	}
	for round := 0; (round < 100 || whole.Load() < 100 || ended.Load() < 100) && !t.Failed(); round++ {
		for i := range places {
			if places[i].Load() == nil {
				a := g.engine.CreatePrivate()
				tie(a, g.engine.CreatePrivate())
				places[i].Store(new(objects.WeakOf(a)))
			}
		}
		g.endFrame()
		runtime.GC()
		for round%4 == 0 && !Step() {
		}
	}
	stop.Store(true)
	group.Wait()
}

// A script's thread that nothing could hold takes a count just after the value has died.
func TestAnObjectThatOutlivesItsValueCountsAsFreed(t *testing.T) {
	g := newGame(t)
	id := objects.Address(fake.Create(fake.Stateful))
	c, _ := objects.CandidateFor(id)
	require.True(t, c.Suspect())
	objects.DropLinks([]objects.Candidate{c})
	runtime.GC()
	require.Len(t, objects.RestoreLinks([]objects.Candidate{c}), 1)
	require.True(t, g.engine.Acquire(id))
	assert.Zero(t, c.Seal())
	assert.Nil(t, objects.ByID(uint64(id)))
	assert.Nil(t, objects.Instance(objects.Handle(c.Proxy)))
	assert.Equal(t, 1, g.engine.Count(id, abi.RefCount))
	g.engine.Release(id)
}
