package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Latecomer is loaded by one test alone, so that it is not in the cache.
//
//gd:script
type Latecomer struct{ godot.RefCounted }

func TestAThreadLoadsAScript(t *testing.T) {
	const path = "res://scripts/language_test.go"
	require.NoError(t, godot.ResourceLoader().LoadThreadedRequest(path))
	gdtest.WaitUntil(t, func() bool {
		return godot.ResourceLoader().LoadThreadedGetStatus(path) != godot.ResourceLoaderThreadLoadInProgress
	})
	loaded := as[godot.Script](t, godot.ResourceLoader().LoadThreadedGet(path))
	assert.True(t, loaded.InstanceHas(godot.New[Latecomer]()))
}

func TestAFileThatTheLibraryLacksIsNamed(t *testing.T) {
	var script *godot.Script
	gdtest.ExpectError(t, "the Go library has no script from res://scripts/doc.go", func() { script = goScript(t, "doc") })
	assert.False(t, script.CanInstantiate())
	gdtest.ExpectError(t, "the Go library has no script from res://scripts/doc.go", func() {
		made, _ := script.Call("new")
		assert.True(t, made.IsNil())
	})
}

func TestAStaticCallIsChecked(t *testing.T) {
	vault := goScript(t, "vault")
	_, err := vault.Call("guards")
	require.ErrorContains(t, err, "guards", "only its heir has it")
	_, err = vault.Call("fee")
	require.ErrorContains(t, err, "argument")
	_, err = vault.Call("fee", variant.Vector2{})
	require.ErrorContains(t, err, "argument")
}

// The engine asks each language for its name and its stack as it logs, which must not make a leaf call run again.
func TestAnEngineErrorIsLoggedOnce(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node]())
	gdtest.ExpectError(t, "out of bounds", func() { node.GetChild(3) })
}
