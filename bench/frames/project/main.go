// The games of the frame benchmark.
package main

import (
	"encoding/json"
	"fmt"
	"runtime"

	"github.com/gdbridge/gdbridge/bench/frames/outcome"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// What every game does in a frame.
const (
	rays         = 50
	replacements = 3
)

// What a game with heavy garbage drops in a frame besides.
const (
	garbageObjects = 300
	garbageArrays  = 200
	garbagePacked  = 256 << 10
	garbageGo      = 512 << 10
)

// Item can be in a cycle.
//
//gd:class
type Item struct {
	godot.RefCounted

	number int
	other  *Item
}

// A cell is 64 bytes of Go's heap, which its collector has to follow.
type cell struct {
	next, side *cell
	_          [6]int
}

const (
	cellBytes     = 64
	cellsPerChain = 1024
)

func newChain() (head *cell) {
	for range cellsPerChain {
		if head = (&cell{next: head}); head.next != nil {
			head.side = head.next.next
		}
	}
	return head
}

// Game plays one game, prints its result and quits.
//
//gd:class
type Game struct {
	godot.Node2D

	settings outcome.Settings
	meter    *meter
	heap     []*cell
	items    []*Item
	ids      []int64 // Of every second item, which the engine could therefore look up.
	scratch  *cell

	frames, hits int
	objects      int // That Go held before the game made any.
}

// OnReady loads the game.
func (g *Game) OnReady() {
	if err := json.Unmarshal([]byte(godot.OS().GetCmdlineUserArgs().At(0)), &g.settings); err != nil {
		panic(err)
	}
	wall, shape, box := godot.New[godot.StaticBody2D](), godot.New[godot.CollisionShape2D](), godot.New[godot.RectangleShape2D]()
	shape.SetShape(box)
	wall.AddChild(shape)
	g.AddChild(wall)
	g.objects = ref.ReadStats().Objects

	g.heap = make([]*cell, g.settings.HeapMB<<20/(cellBytes*cellsPerChain))
	for i := range g.heap {
		g.heap[i] = newChain()
	}
	g.items, g.ids = make([]*Item, g.settings.Objects), make([]int64, g.settings.Objects)
	for i := range g.items {
		g.replace(i)
	}
	g.meter = startMeter(g.settings.Frames)
}

func (g *Game) replace(i int) {
	item := godot.New[Item]()
	if item.number, g.items[i] = i, item; i%2 == 0 {
		g.ids[i] = item.GetInstanceID()
	}
}

// OnProcess plays a frame.
func (g *Game) OnProcess(float64) {
	if g.meter.done() {
		g.finish()
		return
	}
	space := g.GetWorld2D().GetDirectSpaceState()
	for range rays {
		query := godot.PhysicsRayQueryParameters2DCreate(variant.Vector2{X: -100}, variant.Vector2{X: 100})
		if space.IntersectRay(query).Len() > 0 {
			g.hits++
		}
	}
	for i := range replacements {
		g.replace((g.frames*replacements + i) % len(g.items))
	}
	switch g.settings.Kind {
	case outcome.Cycles, outcome.SeenCycles:
		g.dropCycles()
	case outcome.Garbage:
		g.dropGarbage()
	}
	g.frames++
}

func (g *Game) dropCycles() {
	for range g.settings.Cycles {
		a, b := godot.New[Item](), godot.New[Item]()
		if a.other, b.other = b, a; g.settings.Kind == outcome.SeenCycles {
			a.GetInstanceID()
			b.GetInstanceID()
		}
	}
}

func (g *Game) dropGarbage() {
	for range garbageObjects / 2 {
		godot.New[Item]()
		godot.New[godot.Resource]()
	}
	for i := range garbageArrays {
		variant.NewArray(i)
	}
	variant.NewPackedByteArray(make([]byte, garbagePacked)...)
	for range garbageGo / (cellBytes * cellsPerChain) {
		g.scratch = newChain()
	}
}

func (g *Game) finish() {
	result := g.meter.result()
	fault := func(format string, args ...any) { result.Faults = append(result.Faults, fmt.Sprintf(format, args...)) }
	// The wall is not in the physics space until its first step.
	if g.hits < (g.frames-2)*rays {
		fault("%d of %d rays hit", g.hits, g.frames*rays)
	}
	ref.Collect()
	// Go also holds the world, its space and a few singletons.
	if extra := ref.ReadStats().Objects - g.objects - len(g.items); extra > 10 {
		fault("%d objects are left over", extra)
	}
	for i, item := range g.items {
		if !godot.Alive(item) || item.number != i || i%2 == 0 && godot.InstanceFromID(g.ids[i]) != item.AsObject() {
			fault("item %d is not as it was", i)
			break
		}
	}
	runtime.KeepAlive(g.heap)
	text, err := json.Marshal(result)
	if err != nil {
		panic(err)
	}
	fmt.Println(outcome.Prefix + string(text))
	g.SetProcess(false)
	g.GetTree().Quit()
}
