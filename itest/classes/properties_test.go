package classes

import (
	"errors"
	"maps"
	"slices"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Gauge struct {
	godot.RefCounted

	level int    `gd:"export,set=setLevel"`
	Label string `gd:"export,name=caption,get=shout,set=setLabel"`
	_     bool   `gd:"export,name=full,get=isFull"`

	slots map[string]int64
}

func (g *Gauge) OnInit() { g.level, g.slots = 5, map[string]int64{"slots/a": 1} }

func (g *Gauge) setLevel(level int) { g.level = min(level, 10) }
func (g *Gauge) shout() string      { return g.Label + "!" }
func (g *Gauge) isFull() bool       { return g.level == 10 }

func (g *Gauge) setLabel(label string) error {
	if label == "" {
		return errors.New("the caption is empty")
	}
	g.Label = label
	return nil
}

func (g *Gauge) OnGet(name string) (any, bool) {
	n, ok := g.slots[name]
	return n, ok
}

func (g *Gauge) OnSet(name string, value variant.Variant) bool {
	n, err := variant.As[int64](value)
	if _, ok := g.slots[name]; !ok || err != nil {
		return false
	}
	g.slots[name] = n
	return true
}

func (g *Gauge) OnGetPropertyList() (list []classdb.PropertyInfo) {
	for _, name := range slices.Sorted(maps.Keys(g.slots)) {
		list = append(list, classdb.PropertyInfo{
			Name: name, Type: variant.TypeInt, Hint: godot.PropertyHintRange, HintString: "0,9", Usage: godot.PropertyUsageDefault,
		})
	}
	return list
}

func (g *Gauge) OnPropertyGetRevert(name string) (any, bool) { return 1, name == "slots/a" }

func (g *Gauge) OnValidateProperty(p *classdb.PropertyInfo) {
	if p.Name == "caption" && g.isFull() {
		p.Usage |= godot.PropertyUsageReadOnly
		p.Hint, p.HintString = godot.PropertyHintPlaceholderText, "full"
	}
}

//gd:class
type Dial struct{ Gauge }

func (d *Dial) OnGet(name string) (any, bool) { return "turned", name == "knob" }

func (d *Dial) OnGetPropertyList() []classdb.PropertyInfo {
	return []classdb.PropertyInfo{{Name: "knob", Type: variant.TypeString, Usage: godot.PropertyUsageEditor}}
}

func (d *Dial) OnValidateProperty(p *classdb.PropertyInfo) {
	if p.Name == "caption" {
		p.HintString += " dial"
	}
}
