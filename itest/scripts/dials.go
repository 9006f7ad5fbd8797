package scripts

import (
	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Dials is the twin of dials.gd.
//
//gd:script
type Dials struct {
	godot.RefCounted

	Locked int64 `gd:"export"`

	level int64
}

// OnGet reads the dial.
func (d *Dials) OnGet(name string) (any, bool) { return d.level, name == "dial" }

// OnSet would take any name but the engine's, if it were asked.
func (d *Dials) OnSet(name string, value variant.Variant) bool {
	if name != "dial" && name != "locked" {
		return false
	}
	d.level, _ = variant.As[int64](value)
	return true
}

// OnGetPropertyList lists the dial.
func (*Dials) OnGetPropertyList() []classdb.PropertyInfo {
	return []classdb.PropertyInfo{{Name: "dial", Type: variant.TypeInt, Usage: godot.PropertyUsageDefault}}
}

// OnValidateProperty locks the declared property.
func (*Dials) OnValidateProperty(p *classdb.PropertyInfo) {
	if p.Name == "locked" {
		p.Usage |= godot.PropertyUsageReadOnly
	}
}

// OnPropertyGetRevert gives the dial's default.
func (*Dials) OnPropertyGetRevert(name string) (any, bool) { return 3, name == "dial" }

// OnToString names it.
func (*Dials) OnToString() string { return "dials" }
