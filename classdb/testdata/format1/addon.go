// Package format1 is an add-on whose glue was written by the first release, and uses all of format 1.
// Never regenerate it: it proves that published glue keeps working.
package format1

import (
	"errors"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Base is abstract.
//
//gd:class abstract
type Base struct{ godot.Node }

//gd:method
func (b *Base) Kind() string { return "base" }

// Old has one of everything.
//
//gd:class batch icon=res://icon.svg
type Old struct {
	Base

	// Level is documented.
	Level  Levels                         `gd:"export,group=Stats"`
	Items  variant.Array                  `gd:"export"`
	Rang   godot.Signal1[int]             `gd:"signal,args=times"`
	Double classdb.Virtual[func(int) int] `gd:"virtual"`
	Child  *godot.Node                    `gd:"node,optional"`
}

//gd:enum Old flags
type Levels int

// LevelsHigh is documented.
const LevelsHigh Levels = 2

//gd:const Old
const Answer = 42

func (o *Old) OnInit()                                   { o.Level = LevelsHigh }
func (o *Old) OnPredelete()                              {}
func (o *Old) OnNotification(int64)                      {}
func (o *Old) OnToString() string                        { return "old" }
func (o *Old) OnGet(string) (any, bool)                  { return nil, false }
func (o *Old) OnSet(string, variant.Variant) bool        { return false }
func (o *Old) OnGetPropertyList() []classdb.PropertyInfo { return nil }
func (o *Old) OnValidateProperty(*classdb.PropertyInfo)  {}
func (o *Old) OnPropertyGetRevert(string) (any, bool)    { return nil, false }
func (o *Old) OnReady()                                  { o.Items.Append("ready") }
func (o *Old) Kind() string                              { return "old" }

//gd:rpc any_peer call_local
//gd:default first=1
func (o *Old) Sum(first int, rest ...int) (int, error) {
	if len(rest) > 1 {
		return 0, errors.New("too many")
	}
	return first + len(rest), nil
}

//gd:static Old
func Version() int { return 1 }

//gd:class tool virtual singleton
type Shelf struct{ godot.Object }

//gd:method tool_button=Dust
func (s *Shelf) Dust() {}

//gd:class internal
type Hidden struct{ godot.Object }
