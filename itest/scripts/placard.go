package scripts

import (
	"errors"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

var errNegative = errors.New("a width cannot be negative")

// Placard has overrides with arguments and results, a setter that refuses, and a resource to load.
//
//gd:script abstract
type Placard struct {
	godot.Control

	Width float32                                `gd:"export,set=SetWidth"`
	Racks variant.TypedDictionary[string, *Gear] `gd:"property"`

	sword   *Gear `gd:"load=res://scripts/fixtures/sword.tres"`
	actions []variant.StringName
}

// SetWidth refuses a negative one.
func (p *Placard) SetWidth(width float32) error {
	if width < 0 {
		return errNegative
	}
	p.Width = width
	return nil
}

// OnGetMinimumSize follows the width.
func (p *Placard) OnGetMinimumSize() variant.Vector2 { return variant.Vector2{X: p.Width, Y: 2} }

// OnInput notes each action.
func (p *Placard) OnInput(event *godot.InputEvent) {
	if action, ok := godot.Cast[godot.InputEventAction](event); ok {
		p.actions = append(p.actions, action.GetAction())
	}
}
