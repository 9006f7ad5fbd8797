package collector

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/test/fake"
	_ "github.com/gdbridge/gdbridge/internal/test/seed"
)

func installFake() *fake.Engine {
	e := fake.Install()
	newEngine = func() engine { return e }
	return e
}

// A program changes a graph of objects at random, and keeps a model of it. Its root has Go pointers and engine links,
// as the objects do. A place whose name is a digit is a Go pointer.
type program struct {
	t      require.TestingT
	choose func(n int) int
	engine *fake.Engine
	root   uintptr // Not a RefCounted, so the collector does not see its links.
	goRoot fake.Fields

	model      map[uintptr]map[string]uintptr
	engineMade map[uintptr]bool
}

var places = []string{"0", "1", "a", "b"}

func newProgram(t require.TestingT, e *fake.Engine, choose func(int) int) *program {
	root := e.New(fake.Plain)
	return &program{t: t, choose: choose, engine: e, root: root, model: map[uintptr]map[string]uintptr{root: {}}, engineMade: map[uintptr]bool{}}
}

// closure returns list, and all that next leads to from it.
func closure(list []uintptr, next func(uintptr) []uintptr) []uintptr {
	for i := 0; i < len(list); i++ { // The loop adds to the list.
		for _, to := range next(list[i]) {
			if to != 0 && !slices.Contains(list, to) {
				list = append(list, to)
			}
		}
	}
	return list
}

func (p *program) targets(from uintptr) (list []uintptr) {
	for _, place := range places {
		list = append(list, p.model[from][place])
	}
	return list
}

func (p *program) reachable() []uintptr { return closure([]uintptr{p.root}, p.targets) }

// fields returns the Go fields of an object, if its class has any.
func (p *program) fields(id uintptr) *fake.Fields {
	if id == p.root {
		return &p.goRoot
	}
	return fake.FieldsOf(objects.ByID(uint64(id)))
}

func (p *program) link(from, to uintptr) {
	place := places[p.choose(len(places))]
	if to == p.root {
		to = 0
	}
	if place >= "a" {
		p.engine.Link(from, place, to)
	} else if f := p.fields(from); f != nil {
		f.Next[place[0]-'0'] = objects.ByID(uint64(to))
	} else {
		return
	}
	p.model[from][place] = to
}

func (p *program) mutate() {
	live := p.reachable()
	pick := func() uintptr { return live[p.choose(len(live))] }
	var fresh uintptr
	switch choice := p.choose(7); {
	case choice < 3:
		p.link(pick(), pick())
		return
	case choice == 3:
		// Go gets a value only for some of these, so the collector must find the others through links.
		fresh = p.engine.New(fake.RefCounted)
		defer p.engine.Release(fresh)
		p.model[fresh], p.engineMade[fresh] = map[string]uintptr{}, true
		p.link(pick(), fresh)
		return
	default:
		w := fake.Create([]*objects.Class{fake.RefCounted, fake.Stateful, fake.Mortal}[choice-4])
		defer runtime.KeepAlive(w)
		fresh = objects.Address(w)
	}
	p.model[fresh] = map[string]uintptr{}
	p.link(fresh, pick())
	p.link(pick(), fresh)
}

// checkExists leaves the objects untouched, since any use acquits a suspect.
func (p *program) checkExists() {
	for _, id := range p.reachable() {
		require.NotZero(p.t, p.engine.Find(uint64(id)), "the reachable object %d was freed", id)
	}
}

func (p *program) checkWhole() {
	p.checkExists()
	for _, id := range p.reachable()[1:] {
		for _, place := range places[2:] {
			require.Equal(p.t, p.model[id][place], p.engine.Linked(id, place), "a link of the reachable object %d", id)
		}
		if f := p.fields(id); f != nil {
			require.Equal(p.t, id, f.Number, "the fields of a reachable object")
		}
	}
}

// checkNoGarbage passes over the engine's own cycles, and what they hold: Go created none of their objects.
func (p *program) checkNoGarbage() {
	roots := []uintptr{p.root}
	for id := range p.engineMade {
		throughEngine := func(from uintptr) []uintptr {
			return slices.DeleteFunc([]uintptr{p.model[from]["a"], p.model[from]["b"]}, func(to uintptr) bool { return !p.engineMade[to] })
		}
		if slices.Contains(closure(throughEngine(id), throughEngine), id) && p.engine.Find(uint64(id)) != 0 {
			roots = append(roots, id)
		}
	}
	mayRemain := closure(roots, p.targets)
	for id := range p.model {
		require.True(p.t, p.engine.Find(uint64(id)) == 0 || slices.Contains(mayRemain, id), "the unreachable object %d is left", id)
	}
}

// end frees the root, and breaks any cycle that is the engine's own.
func (p *program) end() {
	p.goRoot.Next = [2]*objects.Wrapped{}
	p.engine.Free(p.root)
	delete(p.model, p.root)
	for id := range p.model {
		if p.engine.Acquire(id) {
			p.engine.Clear(id, "a")
			p.engine.Clear(id, "b")
			p.engine.Release(id)
		}
	}
}

func TestAPassFreesWhatIsUnreachableAndNothingElse(t *testing.T) {
	e, before := installFake(), ReadStats().FreedInCycles
	rapid.Check(t, func(t *rapid.T) {
		p := newProgram(t, e, func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") })
		defer func() {
			e.Threads = abi.ThreadsQuiet
			p.end()
			Collect()
			assert.Zero(t, e.Live())
			assert.Zero(t, objects.Count())
		}()
		for range 60 {
			p.mutate()
			e.Threads = []abi.Threads{abi.ThreadsQuiet, abi.ThreadsQuiet, abi.ThreadsUnknown, abi.ThreadsBusy}[p.choose(4)]
			for range p.choose(25) {
				Step()
			}
			p.checkExists()
		}
		e.Threads = abi.ThreadsQuiet
		Collect()
		p.checkNoGarbage()
		p.checkWhole()
		require.Empty(t, e.Faults())
	})
	assert.Greater(t, ReadStats().FreedInCycles, before+100)
}

func TestWhatIsCollectedDependsOnWhatOtherThreadsMayBeDoing(t *testing.T) {
	e := installFake()
	for threads, want := range map[abi.Threads][3]bool{
		abi.ThreadsBusy: {true, false, false}, abi.ThreadsUnknown: {true, true, false}, abi.ThreadsQuiet: {true, true, true},
	} {
		// Rings of three with none, two and three of their links in the engine.
		var ids [3]uintptr
		for i, engineLinks := range []int{0, 2, 3} {
			ring := []*objects.Wrapped{fake.Create(fake.Stateful), fake.Create(fake.Stateful), fake.Create(fake.Stateful)}
			for j, w := range ring {
				if previous := ring[(j+2)%3]; j < engineLinks {
					e.Link(objects.Address(w), "a", objects.Address(previous))
				} else {
					fake.FieldsOf(w).Next[0] = previous
				}
			}
			ids[i] = objects.Address(ring[0])
		}
		e.Threads = threads
		Collect()
		for i, id := range ids {
			assert.Equal(t, want[i], e.Find(uint64(id)) == 0, "ring %d with threads %d", i, threads)
		}
		e.Threads = abi.ThreadsQuiet
		Collect()
		assert.Zero(t, e.Live())
	}
	assert.Empty(t, e.Faults())
}

// Each goroutine owns its objects, holds them only through Go, and keeps dropping rings of them.
func TestPassesRunBesideGoroutines(t *testing.T) {
	e, before := installFake(), ReadStats().Verdicts
	var stop atomic.Bool
	var group sync.WaitGroup
	for seed := range uint64(3) {
		group.Go(func() {
			random := rand.New(rand.NewPCG(seed, 2))
			var rings [8]*objects.Wrapped
			for made := 0; !stop.Load(); runtime.Gosched() {
				ring := &rings[random.IntN(len(rings))]
				if *ring == nil || random.IntN(50) == 0 && made < 500 {
					a, b := fake.Create(fake.Stateful), fake.Create([]*objects.Class{fake.Stateful, fake.Mortal}[made%2])
					fake.FieldsOf(a).Next[0] = b
					e.Link(objects.Address(b), "a", objects.Address(a))
					*ring, made = b, made+1
				}
				if !assert.True(t, objects.Live(*ring)) {
					return
				}
				id := e.Linked(objects.Address(*ring), "a")
				a := objects.ByID(uint64(id))
				if !assert.NotNil(t, a) {
					return
				}
				assert.Equal(t, id, fake.FieldsOf(a).Number)
				assert.Same(t, *ring, fake.FieldsOf(a).Next[0])
			}
		})
	}
	for ReadStats().Verdicts < before+20 && !t.Failed() {
		Step()
	}
	stop.Store(true)
	group.Wait()
	Collect()
	assert.Empty(t, e.Faults())
	assert.Zero(t, e.Live())
}
