package itest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMixedExtension(t *testing.T) {
	// One library for both, since go does not cache all of godot-go's cgo work for a shared library.
	library := build(t, "./mixed", "-ldflags=-w")
	for _, name := range []string{"editor", "release"} {
		t.Run(name, func(t *testing.T) {
			g := game{library, "mixed_init", name == "release"}
			t.Run("works", func(t *testing.T) { testMixed(t, g) })
			for mistake, message := range map[string]string{
				"order":      "call its Init first",
				"unattached": "godotgo.From: gdbridge is not attached",
				"twice":      "gdbridge was already attached",
				"clash":      "both gdbridge and godot-go register the class Checks",
			} {
				t.Run(mistake, func(t *testing.T) {
					assert.Contains(t, g.run(t, "quit.gd", "MISTAKE="+mistake).Output, message)
				})
			}
		})
	}
}

func testMixed(t *testing.T, g game) {
	want := []string{"core initializer", "scene initializer sees NewPlayer: true"}
	for _, check := range []string{
		"memory", "cowdata", "identity", "nil", "types", "stale", "stale instance",
		"their count", "our count", "collected", "old class count", "goroutines",
	} {
		want = append(want, check+" passed: true")
	}
	want = append(want, "healed to 4", "hit to 7 7", "sprouted a NewPlayer", "frames 3 3",
		"scene terminator sees NewPlayer: true", "at exit the item lives: false", "at exit the loot lives: true",
		"after Unref: <nil> false", "core terminator reads 42")
	result := g.run(t, "mixed.gd")
	assert.Equal(t, want, lines(result, "mixed"), result.Output)
	assert.Empty(t, problems(result), result.Output)
}
