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

	steps  []step
	frames int // of the current step
	failed bool

	game           *Game
	result         *Result
	stages         []string
	objects, bytes int64
}

// A step is called once a frame until it returns true.
type step func() (done bool)

// stepLimit is the most frames that a step may take.
const stepLimit = 60 * 120

// OnReady lists the steps.
func (c *Check) OnReady() {
	c.steps = []step{
		c.proveMemory,
		// The engine keeps some objects from their first use on, such as scripts and fonts. So count after a first look.
		c.open, c.wait(3), c.close, c.wait(3), c.countBefore,
		c.open, c.start, c.play, c.waitForSky, c.judge, c.close, c.wait(3), c.countAfter,
	}
}

// OnPhysicsProcess runs the current step.
func (c *Check) OnPhysicsProcess(float64) {
	c.frames++
	if c.frames > stepLimit {
		c.expect(false, "a step has not ended after %d frames", stepLimit)
		c.steps = nil
	} else if c.steps[0]() {
		c.steps, c.frames = c.steps[1:], 0
	}
	if len(c.steps) == 0 {
		c.SetPhysicsProcess(false)
		c.quit()
	}
}

// quit ends the engine, unless a test has added this scene to its own.
func (c *Check) quit() {
	if c.GetTree().GetCurrentScene() != c.AsNode() {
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

func (c *Check) wait(frames int) step { return func() bool { return c.frames >= frames } }

func (c *Check) proveMemory() bool {
	const size = 8 << 20
	os := godot.OS()
	if !os.IsDebugBuild() {
		godot.Print("      a release template does not count its memory")
		return true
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
	return true
}

func (c *Check) open() bool {
	scene, err := godot.Load[godot.PackedScene]("res://game.tscn")
	if err != nil {
		panic(err) // It becomes an engine error, which fails the run.
	}
	c.game, _ = godot.Cast[Game](scene.Instantiate())
	c.AddChild(c.game)
	c.game.flower.Opened.Connect(c, func(p *Pattern) { c.stages = append(c.stages, p.Title) })
	c.game.Finished.Connect(c, func(r *Result) { c.result = r })
	return true
}

func (c *Check) start() bool {
	if c.frames == 1 {
		pressFire(true)
	}
	return c.game.Playing
}

func (c *Check) play() bool {
	pilot{c.game}.steer()
	return c.result != nil
}

// waitForSky is for a fast machine, where the round may take less real time than the painting.
func (c *Check) waitForSky() bool {
	godot.OS().DelayMsec(2)
	sky, _ := godot.Cast[Backdrop](c.game.GetNode("Sky"))
	return sky.nebula != nil
}

func (c *Check) judge() bool {
	r := c.result
	c.expect(r.Won, "the scripted pilot wins, with %d shields left: %s", c.game.player.Shields, r.Summary())
	c.expect(len(c.stages) == len(c.game.flower.Patterns), "each Pattern resource had its stage: %s", strings.Join(c.stages, ", "))
	c.expect(r.Peak >= 2000, "the pool held %d petals at once", r.Peak)
	banner, _ := godot.Cast[godot.Label](c.game.hud.GetNode("Banner"))
	c.expect(strings.HasPrefix(banner.GetText(), r.Summary()), "GDScript got the signal, and called the Go result for its banner")

	overlay, _ := godot.Cast[Overlay](c.game.GetNode("Overlay"))
	history := overlay.History()
	defer history.Release()
	c.expect(history.Shared() && history.Len() == historyLen, "the overlay shares %d samples without a copy", history.Len())
	c.expect(objectCount() > int(c.objects), "the running game has %d objects and %d bytes from Go", objectCount(), memory.Usage())
	return true
}

func (c *Check) close() bool {
	pressFire(false)
	hold(variant.Vector2{})
	c.game.Free()
	c.game, c.result = nil, nil
	return true
}

func (c *Check) countBefore() bool {
	ref.Collect()
	c.objects, c.bytes = int64(objectCount()), memory.Usage()
	return true
}

func (c *Check) countAfter() bool {
	ref.Collect()
	c.expect(int64(objectCount()) == c.objects, "the object count returns to its start: %d before, %d after", c.objects, objectCount())
	c.expect(memory.Usage() == c.bytes, "so does the memory from Go: %d bytes before, %d after", c.bytes, memory.Usage())
	return true
}
