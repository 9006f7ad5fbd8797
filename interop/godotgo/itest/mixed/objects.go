package main

import (
	"sync"

	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/ffi"
	"github.com/godot-go/godot-go/pkg/gdclassimpl"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/interop/godotgo"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

// construct and destroy do not involve gdbridge.
func construct(class string) *builtin.GodotObject {
	name := builtin.NewStringNameWithLatin1Chars(class)
	defer name.Destroy()
	return (*builtin.GodotObject)(ffi.CallFunc_GDExtensionInterfaceClassdbConstructObject(name.AsGDExtensionConstStringNamePtr()))
}

func destroy(o builtin.Wrapped) {
	ffi.CallFunc_GDExtensionInterfaceObjectDestroy(o.AsGDExtensionObjectPtr())
}

func checkIdentity(t *check) {
	player := godot.New[NewPlayer]()
	defer player.Free()
	theirs := must(godotgo.To[builtin.Node2D](player))
	theirs.SetPosition(builtin.NewVector2WithFloat32Float32(3, 4))
	assert.Equal(t, variant.Vector2{X: 3, Y: 4}, player.GetPosition())
	assert.Same(t, player, must(godotgo.From[NewPlayer](theirs)))

	// This gives the object godot-go's instance binding beside gdbridge's.
	boxed := builtin.NewVariantGodotObject(theirs.GetGodotObjectOwner())
	defer boxed.Destroy()
	assert.Same(t, player, must(godotgo.From[NewPlayer](boxed.ToObject())))

	enemy := core.CreateGDClassInstance("OldEnemy").(*OldEnemy)
	enemy.health = 5
	ours := must(godotgo.From[godot.Node2D](enemy))
	defer ours.Free()
	assert.Equal(t, "OldEnemy", wrapped.ClassName(ours))
	assert.Equal(t, int64(5), must(ours.Call("health")).Interface())
	assert.Same(t, enemy, must(godotgo.To[*OldEnemy](ours)))
	assert.Same(t, enemy, must(godotgo.To[builtin.Node](ours)))
}

func checkNil(t *check) {
	for _, null := range []builtin.Wrapped{nil, (*OldEnemy)(nil), new(gdclassimpl.NodeImpl)} {
		assert.Nil(t, must(godotgo.From[godot.Node](null)))
		assert.False(t, godotgo.Alive(null))
	}
	assert.Nil(t, must(godotgo.To[builtin.Node](nil)))
	assert.Nil(t, must(godotgo.To[*OldEnemy]((*godot.Node)(nil))))
	empty := must(godotgo.NewRef[builtin.Resource](nil))
	assert.False(t, empty.IsValid())
	assert.NoError(t, godotgo.Unref(empty))
	assert.NoError(t, godotgo.Unref(nil))
	_, err := godotgo.To[builtin.Node](new(godot.Node))
	assert.ErrorIs(t, err, wrapped.ErrUninitialized)
}

func checkTypes(t *check) {
	node := godot.New[godot.Node2D]()
	defer node.Free()
	_, err := godotgo.To[builtin.Node3D](node)
	assert.ErrorIs(t, err, variant.ErrWrongType)
	assert.ErrorContains(t, err, "is a Node2D, not a builtin.Node3D")
	_, err = godotgo.To[*OldEnemy](node)
	assert.ErrorIs(t, err, variant.ErrWrongType)
	_, err = godotgo.NewRef[builtin.RefCounted](node)
	assert.ErrorIs(t, err, variant.ErrWrongType)
	_, err = godotgo.From[NewPlayer](must(godotgo.To[builtin.Node](node)))
	assert.ErrorIs(t, err, variant.ErrWrongType)
}

func checkStale(t *check) {
	theirs := gdclassimpl.NewNodeWithGodotOwnerObject(construct("Node"))
	ours := must(godotgo.From[godot.Node](theirs))
	handedOut := must(godotgo.To[builtin.Node](ours))
	require.True(t, godotgo.Alive(handedOut))
	destroy(theirs)
	successor := godot.New[godot.Node]() // Likely to get the same address.
	defer successor.Free()

	assert.ErrorIs(t, panicOf(func() { ours.GetName() }), wrapped.ErrFreed)
	_, err := godotgo.To[builtin.Node](ours)
	assert.ErrorIs(t, err, wrapped.ErrFreed)
	for _, stale := range []builtin.Node{theirs, handedOut} {
		assert.False(t, godotgo.Alive(stale))
		_, err = godotgo.From[godot.Node](stale)
		assert.ErrorIs(t, err, wrapped.ErrFreed)
	}

	theirs.SetGodotObjectOwner(construct("Node2D"))
	must(godotgo.From[godot.Node2D](theirs)).Free()
	assert.False(t, godotgo.Alive(theirs))
}

func checkStaleInstance(t *check) {
	unseen := core.CreateGDClassInstance("OldEnemy")
	destroy(unseen)
	_, err := godotgo.From[godot.Node](unseen)
	assert.ErrorIs(t, err, wrapped.ErrFreed)

	seen := core.CreateGDClassInstance("OldEnemy")
	parent := godot.New[NewPlayer]()
	child := must(godotgo.From[godot.Node](seen))
	parent.AddChild(child)
	parent.Free()
	assert.False(t, godot.Alive(child))
	assert.False(t, godotgo.Alive(seen))
}

func checkGoroutines(t *check) {
	loot := godot.New[NewLoot]()
	var results [4]*NewLoot
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			for range 200 {
				results[i] = must(godotgo.From[NewLoot](must(godotgo.To[builtin.Resource](loot))))
			}
		})
	}
	group.Wait()
	for _, result := range results {
		assert.Same(t, loot, result)
	}
	assert.Equal(t, int64(1), loot.GetReferenceCount())
}
