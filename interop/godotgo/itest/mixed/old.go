package main

import (
	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/gdclassimpl"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/interop/godotgo"
)

// OldEnemy is a godot-go node.
type OldEnemy struct {
	gdclassimpl.Node2DImpl

	health, frames int64
}

func (*OldEnemy) GetClassName() string       { return "OldEnemy" }
func (*OldEnemy) GetParentClassName() string { return "Node2D" }

func (e *OldEnemy) V_Process(float64) { e.frames++ }
func (e *OldEnemy) Frames() int64     { return e.frames }
func (e *OldEnemy) Health() int64     { return e.health }

// Hit receives an object of a gdbridge class through godot-go's own decoding.
func (e *OldEnemy) Hit(target builtin.Node2D) int64 {
	player := must(godotgo.From[NewPlayer](target))
	player.Health -= 3
	return player.Health
}

// Sprout gives the node a child of a gdbridge class.
func (e *OldEnemy) Sprout() { must(godotgo.From[godot.Node](e)).AddChild(godot.New[NewPlayer]()) }

// OldItem is a godot-go RefCounted.
type OldItem struct{ gdclassimpl.RefCountedImpl }

func (*OldItem) GetClassName() string       { return "OldItem" }
func (*OldItem) GetParentClassName() string { return "RefCounted" }

// Checks is the name of a gdbridge class too.
type Checks struct{ gdclassimpl.NodeImpl }

func (*Checks) GetClassName() string       { return "Checks" }
func (*Checks) GetParentClassName() string { return "Node" }

func wrap[T any, P interface {
	*T
	builtin.GDClass
}](owner *builtin.GodotObject) builtin.GDClass {
	p := P(new(T))
	p.SetGodotObjectOwner(owner)
	return p
}

func registerOldClasses() {
	core.ClassDBRegisterClass(wrap[OldEnemy], nil, nil, func(e *OldEnemy) {
		core.ClassDBBindMethodVirtual(e, "V_Process", "_process", []string{"delta"}, nil)
		core.ClassDBBindMethod(e, "Frames", "frames", nil, nil)
		core.ClassDBBindMethod(e, "Health", "health", nil, nil)
		core.ClassDBBindMethod(e, "Hit", "hit", []string{"target"}, nil)
		core.ClassDBBindMethod(e, "Sprout", "sprout", nil, nil)
	})
	core.ClassDBRegisterClass(wrap[OldItem], nil, nil, func(*OldItem) {})
	if mistake == "clash" {
		core.ClassDBRegisterClass(wrap[Checks], nil, nil, func(*Checks) {})
	}
}

func unregisterOldClasses() {
	core.ClassDBUnregisterClass[*OldItem]()
	core.ClassDBUnregisterClass[*OldEnemy]()
}
