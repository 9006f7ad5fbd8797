package lifetimes

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

var heldGlobally *Mortal

func TestResourcesHeldAnywhereInGoStayAliveAndAreFreedOnce(t *testing.T) {
	named := func(name string) *Mortal {
		m := godot.New[Mortal]()
		m.SetName(name)
		return m
	}
	ends := mortalEnds.Load()
	func() {
		field, slice, byKey := &struct{ m *Mortal }{named("field")}, []*Mortal{named("slice")}, map[int]*Mortal{1: named("map")}
		captured, plain := named("closure"), godot.New[godot.Resource]()
		closure := func() string { return captured.GetName() }
		heldGlobally = named("global")
		ready, wake, answer := make(chan bool), make(chan bool), make(chan string)
		go func() {
			onStack := named("stack")
			ready <- true
			<-wake
			answer <- onStack.GetName()
		}()
		<-ready
		idle(t, 300)
		ref.Collect()
		close(wake)
		assert.Equal(t, []string{"stack", "field", "slice", "map", "closure", "global"},
			[]string{<-answer, field.m.GetName(), slice[0].GetName(), byKey[1].GetName(), closure(), heldGlobally.GetName()})
		assert.EqualValues(t, 1, plain.GetReferenceCount())
		heldGlobally = nil
	}()
	eventually(t, func() bool { return mortalEnds.Load() >= ends+6 })
	idle(t, 20)
	assert.Equal(t, ends+6, mortalEnds.Load())
}

func TestAParentlessSceneKeepsItsState(t *testing.T) {
	for _, root := range []*Keeper{godot.New[Keeper](), &godot.New[Heir]().Keeper} {
		root.Health = 42
		scene := godot.New[godot.PackedScene]()
		require.NoError(t, scene.Pack(root))
		root.Free()

		first, _ := godot.Cast[Keeper](scene.Instantiate())
		first.log = []int64{1}
		id := first.GetInstanceID()
		idle(t, 100)
		again, ok := godot.Cast[Keeper](godot.InstanceFromID(id))
		require.True(t, ok)
		gdtest.Add(t, again)
		assert.True(t, again.IsInsideTree())
		assert.EqualValues(t, 42, again.Health)
		assert.Equal(t, []int64{1}, again.log)
	}
}

func TestKeptArgumentsOutliveTheCaller(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	script := gdtest.Instantiate(t, `
func give(k: Keeper):
	k.keep("a" + str(1), [1, [2]], {"x": 3}, "abc".length, PackedInt32Array([4]))
`)
	gdtest.Call[any](t, script, "give", k)
	idle(t, 10)
	assert.Equal(t, "a1", k.kept[0])
	assert.Equal(t, "[1, [2]]", k.kept[1].(variant.Array).String())
	assert.Equal(t, `{ "x": 3 }`, k.kept[2].(variant.Dictionary).String())
	length, err := k.kept[3].(variant.Callable).Call()
	require.NoError(t, err)
	assert.EqualValues(t, 3, length.Interface())
	assert.Equal(t, []int32{4}, k.kept[4].(variant.PackedInt32Array).ToSlice())
}

func TestNullObjectsAreNil(t *testing.T) {
	camera := gdtest.Root(t).GetCamera2D()
	assert.Nil(t, camera)
	assert.False(t, godot.Alive(camera))
	_, ok := godot.Cast[godot.Node](camera)
	assert.False(t, ok)
	assert.Equal(t, "<null>", variant.New(camera).String())
	assert.Error(t, panicOf(func() { camera.GetZoom() }))
	assert.ErrorIs(t, panicOf(func() { gdtest.Root(t).AddChild(camera) }), wrapped.ErrNil)
	assert.ErrorIs(t, panicOf(func() { new(godot.Node).GetName() }), wrapped.ErrUninitialized)

	script := gdtest.Instantiate(t, `
func check(typed: Keeper, untyped) -> Array:
	var none: Node = null
	var freed := Node.new()
	freed.free()
	return [typed.is_nil(none), untyped.is_nil(null), typed.is_nil(typed), typed.is_nil(freed)]
`)
	k := gdtest.Add(t, godot.New[Keeper]())
	assert.Equal(t, []bool{true, true, false, true}, gdtest.Call[[]bool](t, script, "check", k, k))
}

func TestContainerArgumentsNeitherLeakNorDie(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	script := gdtest.Instantiate(t, `
func run(typed: Keeper, untyped) -> bool:
	var ok := true
	for i in 2500:
		var a := [i]
		var d := {"key": i}
		var p := PackedInt32Array([1])
		typed.ignore(a, d, p)
		untyped.ignore(a, d, p)
		typed.keep("", a, d, run, p)
		untyped.keep("", a, d, run, p)
		ok = ok and a == [i] and d.key == i
		var changed: PackedInt32Array = typed.change(a, d, p) if i % 2 else untyped.change(a, d, p)
		# Array and Dictionary are shared; a packed array crosses by value on both paths.
		ok = ok and a == [9] and d.key == 9 and p[0] == 1 and changed[0] == 9
	return ok
`)
	assertFlat(t, func() { assert.True(t, gdtest.Call[bool](t, script, "run", k, k)) })
}

func TestTheObjectTableReturnsToItsBaseline(t *testing.T) {
	churn := func() uint64 {
		onMain(t, func() {
			parent := godot.New[godot.Node]()
			for range 100_000 / 6 {
				godot.New[Keeper]().Free()
				godot.New[godot.Node]().QueueFree()
				parent.AddChild(godot.New[Keeper]())
			}
			parent.Free()
		})
		gdtest.Frames(t, 2)
		ref.Collect()
		var m runtime.MemStats
		runtime.ReadMemStats(&m)
		return m.HeapAlloc
	}
	ref.Collect()
	objects, wrappers := objectCount(), ref.ReadStats().Objects
	heap := churn()
	assert.Less(t, churn(), heap+256<<10)
	assert.Equal(t, objects, objectCount())
	assert.Equal(t, wrappers, ref.ReadStats().Objects)
}

func TestOneObjectIsOneValueWhateverItsScript(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	k.log = []int64{5}
	for _, script := range []any{gdtest.Compile(t, "extends Keeper\nvar x := 1"), gdtest.Compile(t, "extends Node"), nil} {
		k.SetScript(script)
		idle(t, 10)
		found, ok := godot.Cast[Keeper](gdtest.Root(t).GetNode(k.GetPath()))
		require.True(t, ok)
		assert.Same(t, k, found)
		assert.Equal(t, []int64{5}, found.log)
	}
}

func TestStatesFollowAnObjectsLife(t *testing.T) {
	var seen []wrapped.State
	onInit(t, func(o wrapped.Object) { seen = append(seen, wrapped.StateOf(o)) })
	seen = append(seen, wrapped.StateOf(new(Mortal)))
	m := godot.New[Mortal]()
	m.atEnd = func(m *Mortal) { seen = append(seen, wrapped.StateOf(m)) }
	seen = append(seen, wrapped.StateOf(m))
	ref.Take(m).Release()
	assert.Equal(t, []wrapped.State{wrapped.Uninitialized, wrapped.Initializing, wrapped.Active, wrapped.Destructing, wrapped.Freed},
		append(seen, wrapped.StateOf(m)))
	assert.Equal(t, "Mortal", wrapped.ClassName(m))
}

func TestFreeIsRefusedWhereItWouldCrash(t *testing.T) {
	assert.ErrorContains(t, panicOf(godot.New[godot.Resource]().Free), "ref.Take")
	assert.ErrorContains(t, panicOf(godot.OS().Free), "belongs to the engine")
	assert.ErrorContains(t, panicOf(func() { godot.New[godot.CanvasItem]() }), "create a subclass")

	k := gdtest.Add(t, godot.New[Keeper]())
	k.process = k.Free
	gdtest.ExpectError(t, "use QueueFree", func() { gdtest.Frames(t, 1) })
	k.Free()
	assert.ErrorIs(t, panicOf(k.Free), wrapped.ErrFreed)
}

func TestAnObjectThatCancelsItsFreeCanBeFreedLater(t *testing.T) {
	k := godot.New[Stubborn]()
	k.stay = true
	gdtest.Call[any](t, gdtest.Instantiate(t, "func end(n): n.free()"), "end", k)
	gdtest.Frames(t, 1)
	assert.Equal(t, wrapped.Active, wrapped.StateOf(k))
	k.stay = false
	k.Free()
	assert.False(t, godot.Alive(k))
}

func TestViewsNeitherCopyNorDangle(t *testing.T) {
	var view variant.View[byte]
	func() {
		var big variant.PackedByteArray
		big.Resize(64 << 20)
		big.Set(5, 77)
		before := godot.OS().GetStaticMemoryUsage()
		shared, err := variant.As[variant.PackedByteArray](variant.New(big))
		require.NoError(t, err)
		view = shared.View()
		shared.Read(func(a []byte) { big.Read(func(b []byte) { assert.Same(t, &a[0], &b[0]) }) })
		assert.InDelta(t, before, godot.OS().GetStaticMemoryUsage(), 4096)

		big.Write(func([]byte) { assert.ErrorContains(t, panicOf(func() { big.Resize(1) }), "inside its own Write") })
		shared.Resize(1)
		big.Clear()
	}()
	ref.Collect()
	assert.Equal(t, 64<<20, view.Len())
	assert.EqualValues(t, 77, view.At(5))
}
