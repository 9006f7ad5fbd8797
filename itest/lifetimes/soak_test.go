package lifetimes

import (
	"math/rand/v2"
	"os"
	"runtime/debug"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

const soakScript = `
extends RefCounted
var slots := []
var random := RandomNumberGenerator.new()

func _init():
	slots.resize(64)
	random.seed = 1

func swap(i: int, o):
	var old = slots[i]
	slots[i] = o
	return old

func work(keeper: Keeper, count: int) -> void:
	for n in count:
		var i := random.randi() % 64
		match random.randi() % 8:
			0: slots[i] = Knot.new()
			1: slots[i] = slots[random.randi() % 64]
			2: slots[i] = keeper.make_mortal()
			3: keeper.keep(str(n), [slots[i]], {n: n}, work, PackedInt32Array([n]))
			4: Keeper.new().free()
			5: if slots[i] is Knot: slots[i].pulled.emit()
			6: slots[i] = Charm.new()
			7: if slots[i] is Charm: slots[i].set_script(null if n % 2 else Amulet)

func work_on_a_worker(count: int) -> int:
	return WorkerThreadPool.add_task(func():
		for n in count / 2:
			var item := Item.new()
			item.saved = item.unsaved() + n
			var charm := Charm.new()
			charm.rub()
			charm.set_script(Amulet))
`

// One frame does this many operations from each of Go, GDScript, a goroutine and an engine worker.
const (
	soakShare    = 250
	soakPerFrame = 4 * soakShare
)

type soak struct {
	t      testing.TB
	random *rand.Rand
	root   *Keeper
	script *godot.Object
	holder *godot.GDScript
	knots  [64]*Knot
	nodes  [64]*Keeper
	charms [64]*godot.RefCounted // Each has or had a Go script.
	mail   mailbox
	panics int

	sinceCollect int // In frames.

	scripts []any         // For a RefCounted: none, two in Go, and one in GDScript.
	ward    *godot.Script // For a node.
	thinker *godot.Object // A scripted object that only goroutines use.
}

func (s *soak) knot() *Knot {
	i := s.random.IntN(len(s.knots))
	if !godot.Alive(s.knots[i]) {
		s.knots[i] = godot.New[Knot]()
	}
	return s.knots[i]
}

func (s *soak) node() *Keeper {
	i := s.random.IntN(len(s.nodes))
	if !godot.Alive(s.nodes[i]) {
		s.nodes[i] = godot.New[Keeper]()
		s.root.AddChild(s.nodes[i])
	}
	return s.nodes[i]
}

func (s *soak) tie() {
	// Fresh objects only: links among the survivors would make one ever-growing graph.
	a, b := godot.New[Knot](), godot.New[Knot]()
	a.next[0] = b
	switch s.random.IntN(4) {
	case 0:
		b.next[0] = a
	case 1:
		b.SetMeta("back", a)
	case 2:
		b.other = newScripted(s.holder).AsObject()
		set(s.t, b.other, "a", a)
	case 3:
		a.Pulled.Connect(b, func() { a.Number++ })
	}
	s.knots[s.random.IntN(len(s.knots))] = a
}

// enchant makes a scripted object, alone or in a cycle.
func (s *soak) enchant() *Charm {
	charm := godot.New[Charm]()
	switch s.random.IntN(4) {
	case 0:
		charm.next = godot.New[Charm]()
		charm.next.next = charm
	case 1:
		charm.other = newScripted(s.holder).AsObject()
		set(s.t, charm.other, "a", charm)
	case 2:
		knot := godot.New[Knot]()
		knot.SetScript(charm.GetScript())
		charm.other = knot.AsObject()
	}
	return charm
}

func (s *soak) operate() {
	switch i := s.random.IntN(64); s.random.IntN(16) {
	case 12:
		s.charms[i] = s.enchant().AsRefCounted()
	case 13:
		if charm := s.charms[i]; charm != nil {
			charm.SetScript(s.scripts[s.random.IntN(len(s.scripts))])
		}
	case 14:
		if charm, ok := godot.Cast[Charm](s.charms[i]); ok {
			s.node().Rang.Connect(charm, func(int64) { charm.Rub() }, godot.ObjectConnectOneShot)
		}
	case 15:
		s.node().SetScript([]any{nil, s.ward}[s.random.IntN(2)])
	case 0:
		s.knots[i] = godot.New[Knot]()
	case 1:
		s.tie()
	case 2:
		old, err := s.script.Call("swap", i, s.knot())
		assert.NoError(s.t, err)
		s.knots[i], _ = variant.As[*Knot](old)
	case 3:
		s.knots[i] = s.mail.swap(i, godot.New[Knot]())
	case 4:
		s.node().Free()
	case 5:
		s.node().QueueFree()
	case 6:
		if child, parent := s.node(), s.node(); child != parent && !child.IsAncestorOf(parent) {
			child.Reparent(parent)
		}
	case 7:
		knot := s.knot()
		s.node().Rang.Connect(knot, func(int64) { knot.Number++ }, godot.ObjectConnectOneShot)
	case 8:
		s.node().Rang.Emit(1)
	case 9:
		ref.Take(godot.New[Item]()).Release()
	case 10:
		s.node().kept = []any{variant.NewArray(s.knot(), "text"), variant.NewPackedFloat32Array(1, 2)}
	case 11:
		if s.random.IntN(500) == 0 {
			s.panics++
			s.root.run = func() { panic("soak") }
			_, _ = s.root.Call("run")
		}
	}
}

func (s *soak) offMain(seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	for range soakShare {
		switch i := random.IntN(64); random.IntN(7) {
		case 6:
			plain := godot.New[godot.RefCounted]()
			plain.SetScript(s.scripts[1])
			_, err := plain.Call("rub")
			assert.NoError(s.t, err)
			plain.SetScript(s.scripts[i%len(s.scripts)])
		case 4:
			_, err := s.thinker.Call("think", 2)
			assert.NoError(s.t, err)
		case 5:
			s.thinker.SetMeta("m", godot.New[Knot]())
		case 0:
			if k := s.mail.swap(i, godot.New[Knot]()); k != nil {
				k.Pulled.Emit()
				k.next[1] = k
			}
		case 1:
			ref.Take(godot.New[godot.Resource]()).Release()
		case 2:
			godot.New[Keeper]().Free()
		case 3:
			variant.NewArray(godot.New[Item]())
		}
	}
}

func (s *soak) frame() {
	var background sync.WaitGroup
	seed := s.random.Uint64()
	background.Go(func() { s.offMain(seed) })
	task, err := s.script.Call("work_on_a_worker", soakShare)
	assert.NoError(s.t, err)
	for range soakShare {
		s.operate()
	}
	_, err = s.script.Call("work", s.root, soakShare)
	assert.NoError(s.t, err)
	// Tables never shrink, so with no bound on the gap its longest would set the resident memory, and grow with the run.
	switch s.sinceCollect++; {
	case s.sinceCollect == 100 || s.random.IntN(200) == 0:
		s.sinceCollect = 0
		ref.Collect()
	case s.random.IntN(200) < 3:
		ref.Step()
	}
	background.Wait()
	assert.NoError(s.t, godot.WorkerThreadPool().WaitForTaskCompletion(task.Interface().(int64)))
}

func goScript(t testing.TB, name string) *godot.Script {
	t.Helper()
	script, err := godot.Load[godot.Script]("res://lifetimes/" + name + ".go")
	require.NoError(t, err)
	return script
}

func settledResidentBytes() int64 {
	ref.Collect()
	debug.FreeOSMemory()
	shim.C.TrimHeap()
	return shim.C.ResidentBytes()
}

// TestSoak does SOAK_OPERATIONS random operations, 40,000 by default.
func TestSoak(t *testing.T) {
	operations, long := 40_000, os.Getenv("SOAK_OPERATIONS") != ""
	if long {
		var err error
		operations, err = strconv.Atoi(os.Getenv("SOAK_OPERATIONS"))
		require.NoError(t, err)
	}
	s := &soak{t: t, random: rand.New(rand.NewPCG(1, 1)), root: gdtest.Add(t, godot.New[Keeper]())}
	s.script, s.holder = gdtest.Instantiate(t, soakScript), gdtest.Compile(t, holderSource)
	s.thinker = gdtest.Instantiate(t, thinkerSource)
	s.scripts, s.ward = []any{nil, goScript(t, "charm"), goScript(t, "amulet"), s.holder}, goScript(t, "ward")
	s.root.process = s.frame
	// This one goes on while frames end, and so while the collector works.
	var stop atomic.Bool
	var steady sync.WaitGroup
	defer steady.Wait()
	defer stop.Store(true)
	loner := gdtest.Instantiate(t, thinkerSource)
	steady.Go(func() {
		for ; !stop.Load(); time.Sleep(200 * time.Microsecond) {
			_, err := loner.Call("think", 20)
			assert.NoError(t, err)
		}
	})
	frames := operations / soakPerFrame
	var early, late int64
	errors := gdtest.CaptureErrors(t, func() {
		gdtest.Frames(t, frames/10)
		early = settledResidentBytes()
		gdtest.Frames(t, frames-frames/10)
		s.root.process = nil
		stop.Store(true)
		steady.Wait()
		gdtest.Frames(t, 1)
		late = settledResidentBytes()
	})
	assert.Equal(t, s.panics, len(errors), "one engine error for each panic") //nolint:testifylint // Len would print them all.
	for _, text := range errors {
		require.Contains(t, text, "soak")
	}
	t.Logf("%d operations, %d panics; resident %.1f MB after a tenth and %.1f MB at the end; %+v",
		operations, s.panics, float64(early)/1e6, float64(late)/1e6, ref.ReadStats())
	if long {
		assert.InEpsilon(t, early, late, 0.10)
	}
}

func BenchmarkDroppedImages(b *testing.B) {
	k, peak := gdtest.Add(b, godot.New[Keeper]()), int64(0)
	k.process = func() {
		godot.ImageCreateEmpty(2048, 2048, false, godot.ImageFormatRgba8).Fill(variant.Color{R: 1})
		peak = max(peak, shim.C.ResidentBytes())
	}
	for b.Loop() {
		gdtest.Frames(b, 2000)
	}
	b.ReportMetric(float64(peak)/1e6, "peak-MB")
}
