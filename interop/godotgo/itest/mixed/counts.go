package main

import (
	"fmt"

	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/gdclassimpl"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/interop/godotgo"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/wrapped"
)

// godot-go creates the object, and gdbridge is the last to hold it.
func checkTheirCount(t *check) {
	theirs := gdclassimpl.NewRefResource(gdclassimpl.NewGDExtensionClassFromResourceOwner(construct("Resource")).(builtin.Resource))
	resource := must(godotgo.From[godot.Resource](theirs.Ptr()))
	assert.Same(t, resource, must(godotgo.From[godot.Resource](theirs.Ptr())))
	ours := ref.Take(resource)
	assert.Equal(t, int64(2), resource.GetReferenceCount())
	theirs.Unref()
	assert.Equal(t, int64(1), resource.GetReferenceCount())
	ours.Release()
	assert.False(t, godot.Alive(resource))
}

// gdbridge creates the object, and godot-go is the last to hold it.
func checkOurCount(t *check) {
	resource := godot.New[godot.Resource]()
	ours := ref.Take(resource)
	borrowed := must(godotgo.To[builtin.Resource](resource))
	assert.Equal(t, int64(1), resource.GetReferenceCount())
	var theirs builtin.RefResource = must(godotgo.NewRef[builtin.Resource](resource))
	assert.Equal(t, int64(2), resource.GetReferenceCount())
	ours.Release()
	require.True(t, godot.Alive(resource))
	assert.Equal(t, int64(1), resource.GetReferenceCount())

	require.NoError(t, godotgo.Unref(theirs))
	assert.False(t, theirs.IsValid())
	assert.False(t, godot.Alive(resource))
	assert.False(t, godotgo.Alive(borrowed))
	assert.NoError(t, godotgo.Unref(theirs))
	assert.ErrorIs(t, godotgo.Unref(&builtin.TypedRef[builtin.Resource]{Reference: borrowed}), wrapped.ErrFreed)
	_, err := godotgo.NewRef[builtin.Resource](resource)
	assert.ErrorIs(t, err, wrapped.ErrFreed)
}

//go:noinline
func newLoot(gold int) builtin.RefResource {
	loot := godot.New[NewLoot]()
	loot.gold = gold
	return must(godotgo.NewRef[builtin.Resource](loot))
}

// A Go class keeps its fields while only godot-go holds it.
func checkCollected(t *check) {
	theirs := newLoot(77)
	ref.Collect()
	loot := must(godotgo.From[NewLoot](theirs.Ptr()))
	assert.Equal(t, 77, loot.gold)
	assert.NoError(t, godotgo.Unref(theirs))
	assert.Equal(t, int64(1), loot.GetReferenceCount())
}

func checkOldClassCount(t *check) {
	item := core.CreateGDClassInstance("OldItem")
	ours := ref.Take(must(godotgo.From[godot.RefCounted](item)))
	assert.Equal(t, int64(1), ours.Get().GetReferenceCount())
	theirs := must(godotgo.NewRef[*OldItem](ours.Get()))
	assert.Same(t, item, theirs.TypedPtr())
	ours.Release()
	assert.True(t, godotgo.Alive(item))
	assert.NoError(t, godotgo.Unref(theirs))
	assert.False(t, godotgo.Alive(item))
	assert.Nil(t, theirs.TypedPtr()) // godot-go's IsValid takes a nil pointer to a class for an object.
}

// keepUntilExit leaves each binding holding an object of the other's class.
func keepUntilExit() {
	keptItem = ref.Take(must(godotgo.From[godot.RefCounted](core.CreateGDClassInstance("OldItem"))))
	keptLoot = newLoot(1)
}

func releaseKept() {
	if keptLoot == nil {
		return
	}
	loot := keptLoot.Ptr()
	fmt.Println("mixed: at exit the item lives:", godot.Alive(keptItem.Get()))
	fmt.Println("mixed: at exit the loot lives:", godotgo.Alive(loot))
	fmt.Println("mixed: after Unref:", godotgo.Unref(keptLoot), godotgo.Alive(loot))
}
