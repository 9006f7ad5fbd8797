package lifetimes

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestAStaleHandleNeverReachesAnotherObject(t *testing.T) {
	first := godot.New[godot.Node2D]()
	second, boxed := godot.InstanceFromID(first.GetInstanceID()), variant.New(first)
	gdtest.Call[any](t, gdtest.Instantiate(t, "func end(n): n.free()"), "end", first)
	parent := gdtest.Add(t, godot.New[godot.Node]())
	onMain(t, func() {
		for range 10_000 {
			parent.AddChild(godot.New[godot.Node2D]())
		}
	})
	err := panicOf(func() { first.SetPosition(variant.Vector2{X: 1}) })
	assert.ErrorIs(t, err, wrapped.ErrFreed)
	assert.ErrorContains(t, err, "Node2D.set_position")
	assert.ErrorIs(t, panicOf(func() { second.SetMeta("m", 1) }), wrapped.ErrFreed)
	assert.ErrorIs(t, panicOf(func() { parent.AddChild(first) }), wrapped.ErrFreed)
	assert.ErrorIs(t, boxed.Set("position", variant.Vector2{X: 1}), wrapped.ErrFreed)
	assert.Equal(t, "<Freed Node2D>", fmt.Sprint(first))
	onMain(t, func() {
		assert.False(t, slices.ContainsFunc(parent.GetChildren(), func(n *godot.Node) bool {
			child, _ := godot.Cast[godot.Node2D](n)
			return child.GetPosition() != variant.Vector2{} || child.HasMeta("m")
		}))
	})
}

func TestClosuresEndWithTheirConnection(t *testing.T) {
	bus := gdtest.Add(t, godot.New[Keeper]())
	closures := ref.ReadStats().Closures
	var heard []int64
	listen := func(n int64) { heard = append(heard, n) }

	receiver := godot.New[godot.Node]()
	byNode := bus.Rang.Connect(receiver, listen)
	bus.Rang.Emit(1)
	receiver.Free()
	bus.Rang.Emit(-1)

	byHand := bus.Rang.Connect(nil, listen)
	assert.True(t, byHand.Connected())
	bus.Rang.Emit(2)
	byHand.Disconnect()
	byHand.Disconnect()
	bus.Rang.Emit(-2)

	once := bus.Rang.Connect(bus, listen, godot.ObjectConnectOneShot, godot.ObjectConnectDeferred)
	bus.Rang.Emit(3)
	bus.Rang.Emit(-3)
	assert.Equal(t, []int64{1, 2}, heard)
	gdtest.Frames(t, 1)

	var byResource godot.Connection
	func() {
		owner := godot.New[godot.Resource]()
		byResource = bus.Rang.Connect(owner, func(n int64) { owner.SetName("captured"); listen(n) })
		ref.Collect()
		bus.Rang.Emit(4)
		assert.Equal(t, "captured", owner.GetName())
	}()
	ref.Collect()
	bus.Rang.Emit(-4)

	assert.Equal(t, []int64{1, 2, 3, 4}, heard)
	for _, c := range []godot.Connection{byNode, byHand, once, byResource, {}} {
		assert.False(t, c.Connected())
	}
	assert.Equal(t, closures, ref.ReadStats().Closures)
}

func TestAConnectionLastsWhileOnlyTheEngineHoldsItsOwner(t *testing.T) {
	bus, holder := gdtest.Add(t, godot.New[Keeper]()), gdtest.Instantiate(t, holderSource)
	calls := 0
	func() {
		owner := godot.New[godot.Resource]()
		set(t, holder, "a", owner)
		bus.Rang.Connect(owner, func(int64) { calls++ })
	}()
	ref.Collect()
	bus.Rang.Emit(0)
	assert.Equal(t, 1, calls)
	set(t, holder, "a", nil)
}

func TestReentrantCallsKeepTheirOrder(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	script := gdtest.Instantiate(t, "func descend(k: Keeper, depth: int) -> int: return k.descend(self, depth)")
	assert.Equal(t, 50, gdtest.Call[int](t, script, "descend", k, 50))
	require.Len(t, k.log, 102)
	for i := range int64(51) {
		assert.Equal(t, 50-i, k.log[i])
		assert.Equal(t, -i, k.log[51+i])
	}
}

// A new goroutine's stack is small, so at some depth it moves in the middle of each part of a call.
func TestCallsSurviveAMovingStack(t *testing.T) {
	node, item := gdtest.Add(t, godot.New[Keeper]()), godot.New[Item]()
	var descend func(int, func())
	descend = func(depth int, fn func()) {
		if depth == 0 {
			fn()
			return
		}
		descend(depth-1, fn)
	}
	work := func(n int) {
		name := fmt.Sprint("name", n)
		item.SetMeta("m", []any{n, name, item.GetInstanceID()})
		got, err := variant.As[[]any](item.GetMeta("m"))
		assert.NoError(t, err)
		assert.Equal(t, []any{int64(n), name, item.GetInstanceID()}, got)
		assert.NoError(t, node.Set("item", item))
		node.SetName(variant.StringName(name))
		assert.EqualValues(t, name, node.GetName())
		assert.Same(t, item, node.Item)
	}
	for depth := range 400 {
		done := make(chan bool)
		go func() {
			defer close(done)
			descend(depth, func() { work(depth) })
		}()
		<-done
	}
}

func TestAPanicIsOneErrorAndTheNextFrameRuns(t *testing.T) {
	var missing *Item
	for name, boom := range map[string]func(){"value": func() { panic("boom") }, "nil": func() { missing.unsaved++ }} {
		k := gdtest.Add(t, godot.New[Keeper]())
		for where, trigger := range map[string]func(){
			"constructor": func() {
				onInit(t, func(wrapped.Object) { boom() })
				godot.New[Keeper]().Free()
				duringInit.Store(nil)
			},
			"method": func() {
				k.run = boom
				assert.Zero(t, gdtest.Call[int](t, k, "run"))
			},
			"virtual": func() {
				k.process = func() { k.process = nil; boom() }
				gdtest.Frames(t, 2)
			},
			"Callable": func() {
				result, err := variant.NewCallable(func() int { boom(); return 1 }).Call()
				assert.NoError(t, err)
				assert.True(t, result.IsNil())
			},
			"signal": func() {
				k.Rang.Connect(k, func(int64) { boom() }, godot.ObjectConnectOneShot)
				k.Rang.Emit(0)
			},
			"destructor": func() {
				m := godot.New[Mortal]()
				m.atEnd = func(*Mortal) { boom() }
				ref.Take(m).Release()
				assert.False(t, godot.Alive(m))
			},
			"OnMain": func() { assert.Error(t, godot.OnMain(boom)) },
		} {
			assert.Contains(t, gdtest.ExpectError(t, "panic", trigger), "callbacks_test.go", "%s in %s", name, where)
		}
		frames := 0
		k.process = func() { frames++ }
		gdtest.Frames(t, 1)
		assert.Equal(t, 1, frames)
	}
}

func TestHotCallsDoNotAllocate(t *testing.T) {
	k, sprite := gdtest.Add(t, godot.New[Keeper]()), gdtest.Add(t, godot.New[godot.Sprite2D]())
	onMain(t, func() {
		hot := func() {
			godot.Input().IsActionPressed("ui_accept")
			sprite.SetPosition(sprite.GetPosition())
			sprite.SetEditorDescription("naïve")
			k.Rang.Emit(1)
			sprite.IsAncestorOf(k.GetParent())
		}
		hot()
		hot()
		assert.Zero(t, testing.AllocsPerRun(1000, hot))
	})
}
