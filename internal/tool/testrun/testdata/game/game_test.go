package main

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
)

var word = flag.String("word", "", "printed by TestMain")

func TestMain(m *testing.M) {
	flag.Parse()
	fmt.Printf("TestMain in %s, release library %v, word %s, variable %s\n", gdtest.Engine(), gdtest.ReleaseLibrary(), *word, os.Getenv("WORD"))
	os.Exit(m.Run())
}

func TestClock(t *testing.T) {
	t.Run("counts", func(t *testing.T) {
		clock := gdtest.Add(t, godot.New[Clock]())
		gdtest.Frames(t, 3)
		assert.Equal(t, 3, clock.frames)
	})
}

func TestSurroundings(t *testing.T) {
	assert.Equal(t, 7, gdtest.Call[int](t, gdtest.Root(t).GetNode("Settings"), "get", "volume"))
	assert.False(t, gdtest.Root(t).HasNode("Main"), "the main scene must not start")
	note, err := os.ReadFile("testdata/note.txt")
	require.NoError(t, err)
	assert.Equal(t, "beside the test", string(note))
}

func TestImportedAsset(t *testing.T) {
	texture, err := godot.Load[godot.Texture2D]("res://square.svg")
	require.NoError(t, err)
	assert.EqualValues(t, 12, texture.GetWidth())
}

func TestLeftOut(t *testing.T) { t.Fatal("-skip did not reach the tests") }

func Example() {
	node := godot.New[godot.Node2D]()
	defer node.Free()
	fmt.Println(node.GetClass())
	// Output: Node2D
}

func BenchmarkGetName(b *testing.B) {
	root := gdtest.Root(b)
	for b.Loop() {
		root.GetName()
	}
}
