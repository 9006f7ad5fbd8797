package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func needEngine(t *testing.T) {
	if gdtest.Engine() == gdtest.NoEngine {
		t.Skip("run this with `gdbridge test`")
	}
}

func startGame(t *testing.T) *Game {
	needEngine(t)
	game := gdtest.LoadScene[Game](t, "res://game.tscn")
	game.Start()
	return game
}

func TestScriptedRoundPassesItsChecks(t *testing.T) {
	needEngine(t)
	check := gdtest.LoadScene[Check](t, "res://check.tscn")
	gdtest.WaitFrames(t, 2*stepLimit, func() bool { return check.done })
	assert.False(t, check.failed)
}

func TestGoAnnouncesAStageThroughGDScript(t *testing.T) {
	game := startGame(t)
	assert.Equal(t, "Spiral", gdtest.Call[string](t, game.GetNode("HUD/Banner"), "get_text"))
}

func TestShipStaysInTheArena(t *testing.T) {
	game := startGame(t)
	hold(variant.Vector2{X: -1, Y: 1})
	defer hold(variant.Vector2{})
	gdtest.PhysicsFrames(t, 240)
	assert.Equal(t, variant.Vector2{X: 20, Y: 700}, game.player.GetPosition())
}

func TestAnIdlePlayerLosesAndCanStartAgain(t *testing.T) {
	game := startGame(t)
	var result *Result
	game.Finished.Connect(game, func(r *Result) { result = r })
	gdtest.WaitFrames(t, 60*60, func() bool { return result != nil })
	assert.False(t, result.Won)
	assert.False(t, game.player.IsVisible())

	game.Start()
	assert.Equal(t, 5, game.player.Shields)
	assert.Zero(t, game.petals.Count())
}

func TestAStaleHandleFindsNoShot(t *testing.T) {
	needEngine(t)
	swarm := godot.New[Swarm]()
	swarm.Capacity = 1
	gdtest.Add(t, swarm)

	old := swarm.add(shot{life: 0.1})
	assert.True(t, swarm.add(shot{}).IsZero(), "the swarm is full")
	swarm.step(0.2)
	require.Equal(t, old.Index(), swarm.add(shot{life: 1}).Index(), "the slot is reused")
	_, found := swarm.remove(old)
	assert.False(t, found)
	assert.Equal(t, 1, swarm.Count())
}
