package main

import (
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// Check is the scene of `make demo`. It plays a round, checks the outcome and the memory, and quits.
//
//gd:class
type Check struct {
	godot.Node

	done, failed bool

	game   *Game
	result *Result
	stages []string
}

var gameScene = godot.Preload[godot.PackedScene]("res://game.tscn")

// stepLimit is the most frames that a step may take.
const stepLimit = 60 * 120

// OnReady is a task, so the whole check reads from top to bottom.
func (c *Check) OnReady(task *godot.Task) {
	defer c.quit() // Also after a panic, whose error fails the run.
	c.proveMemory()

	// The engine keeps some objects from their first use on, such as scripts and fonts. So count after a first look.
	c.open(task)
	c.close(task)
	objects, bytes := objectCount(), memory.Usage()

	c.open(task)
	pressFire(true)
	c.until(task, func() bool { return c.game.Playing })
	c.until(task, func() bool {
		pilot{c.game}.steer()
		return c.result != nil
	})
	c.until(task, func() bool {
		godot.OS().DelayMsec(2) // On a fast machine the round may take less real time than the painting.
		return godot.GetNode[Backdrop](c.game, "Sky").nebula != nil
	})
	c.judge(objects)
	c.close(task)
	c.expect(objectCount() == objects, "the object count returns to its start: %d before, %d after", objects, objectCount())
	c.expect(memory.Usage() == bytes, "so does the memory from Go: %d bytes before, %d after", bytes, memory.Usage())
}

// until calls done once in each physics frame, until that returns true.
func (c *Check) until(task *godot.Task, done func() bool) {
	for range stepLimit {
		if task.NextPhysicsFrame(); done() {
			return
		}
	}
	panic(fmt.Sprintf("a step has not ended after %d frames", stepLimit))
}

// quit ends the engine, unless a test has added this scene to its own.
func (c *Check) quit() {
	if c.done = true; !c.IsInsideTree() || c.GetTree().GetCurrentScene() != c.AsNode() {
		return
	}
	if c.failed {
		c.GetTree().QuitWith(1)
		return
	}
	godot.Print("demo finished")
	c.GetTree().Quit()
}

func (c *Check) expect(ok bool, format string, args ...any) {
	if ok {
		godot.Print("ok    ", fmt.Sprintf(format, args...))
	} else {
		c.failed = true
		godot.PushError("demo check failed: ", fmt.Sprintf(format, args...))
	}
}

func (c *Check) proveMemory() {
	const size = 8 << 20
	os := godot.OS()
	if !os.IsDebugBuild() {
		godot.Print("      a release template does not count its memory")
		return
	}
	before := os.GetStaticMemoryUsage()
	block := memory.NewArray[byte](size)
	during := os.GetStaticMemoryUsage()
	memory.DeleteArray(block)
	after := os.GetStaticMemoryUsage()
	// The slack is for the block's header, and for the engine's other threads.
	const slack = 4096
	c.expect(during-before >= size && during-before < size+slack,
		"OS.get_static_memory_usage() rises from %d to %d when Go allocates %d bytes", before, during, size)
	c.expect(max(after-before, before-after) < slack, "and falls to %d when Go frees them", after)
}

func (c *Check) open(task *godot.Task) {
	task.NextPhysicsFrame()
	c.game = godot.Instantiate[Game](gameScene.Get())
	c.AddChild(c.game)
	c.game.flower.Opened.Connect(c, func(p *Pattern) { c.stages = append(c.stages, p.Title) })
	c.game.Finished.Connect(c, func(r *Result) { c.result = r })
	task.Sleep(0.05)
}

func (c *Check) judge(objects int) {
	r := c.result
	c.expect(r.Won, "the scripted pilot wins, with %d shields left: %s", c.game.player.Shields, r.Summary())
	c.expect(len(c.stages) == len(c.game.flower.Patterns), "each Pattern resource had its stage: %s", strings.Join(c.stages, ", "))
	c.expect(r.Peak >= 2000, "the pool held %d petals at once", r.Peak)
	banner := godot.GetNode[godot.Label](c.game.hud, "Banner")
	c.expect(strings.HasPrefix(banner.GetText(), r.Summary()), "GDScript got the signal, and called the Go result for its banner")

	history := godot.GetNode[Overlay](c.game, "Overlay").History()
	defer history.Release()
	c.expect(history.Shared() && history.Len() == historyLen, "the overlay shares %d samples without a copy", history.Len())
	c.expect(objectCount() > objects, "the running game has %d objects and %d bytes from Go", objectCount(), memory.Usage())
}

func (c *Check) close(task *godot.Task) {
	pressFire(false)
	hold(variant.Vector2{})
	c.game.Free()
	c.game, c.result = nil, nil
	task.Sleep(0.05)
	ref.Collect()
}
