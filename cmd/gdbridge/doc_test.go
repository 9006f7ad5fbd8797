package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDocWorksOutsideAProjectAndSaysWhatToDoWithNoEngine(t *testing.T) {
	const signature = "    func (o *Node2D) GetPosition() (result variant.Vector2)\n"
	t.Chdir(t.TempDir())
	code, described := invoke(t, "doc", "Sprite2D", "get_position")
	assert.Zero(t, code)
	assert.Contains(t, described, signature)
	assert.Contains(t, described, "global_position", "the engine's description refers to it")

	for name, value := range map[string]string{"GODOT": "", "PATH": "", "GDBRIDGE_CACHE": t.TempDir()} {
		t.Setenv(name, value)
	}
	code, bare := invoke(t, "doc", "Sprite2D.GetPosition")
	assert.Equal(t, exitFailure, code)
	assert.Contains(t, bare, signature)
	assert.NotContains(t, bare, "global_position")
	assert.Contains(t, bare, "gdbridge engine install")
}
