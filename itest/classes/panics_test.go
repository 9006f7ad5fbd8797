package classes

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func panicText(fn func()) (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	fn()
	return ""
}

// fuse names the one callback of Bomb that is to panic, once.
var fuse string

func explode(in string) {
	if fuse == in {
		fuse = ""
		var nowhere *string
		fuse = *nowhere
	}
}

//gd:class
type Bomb struct {
	godot.Control

	Charge int `gd:"property,get=getCharge,set=setCharge"`
	frames int
}

func (b *Bomb) OnInit()                                   { explode("init") }
func (b *Bomb) OnPredelete()                              { explode("predelete") }
func (b *Bomb) OnNotification(int64)                      { explode("notification") }
func (b *Bomb) OnProcess(float64)                         { explode("process"); b.frames++ }
func (b *Bomb) OnGetMinimumSize() variant.Vector2         { explode("size"); return variant.Vector2{X: 1} }
func (b *Bomb) OnToString() string                        { explode("string"); return "bomb" }
func (b *Bomb) OnGet(string) (any, bool)                  { explode("get"); return nil, false }
func (b *Bomb) OnSet(string, variant.Variant) bool        { explode("set"); return false }
func (b *Bomb) OnGetPropertyList() []classdb.PropertyInfo { explode("list"); return nil }
func (b *Bomb) OnValidateProperty(*classdb.PropertyInfo)  { explode("validate") }
func (b *Bomb) OnPropertyGetRevert(string) (any, bool)    { explode("revert"); return nil, false }
func (b *Bomb) getCharge() int                            { explode("getter"); return 1 }
func (b *Bomb) setCharge(int)                             { explode("setter") }

//gd:method
func (b *Bomb) Numbers() []int { explode("numbers"); return []int{1} }

//gd:method
func (b *Bomb) Try() error { explode("try"); return nil }

//gd:static
func Spark() string { explode("static"); return "spark" }

func TestPanicIsOneErrorWithItsLineAndADefaultResult(t *testing.T) {
	for _, c := range []struct{ fuse, check string }{
		{"init", "is_instance_valid(add(Bomb.new()))"},
		{"predelete", "destroy(Bomb.new())"},
		{"notification", "b.call('notification', 9001) == null"},
		{"size", "b.get_minimum_size() == Vector2.ZERO"},
		{"string", "str(b).contains('<Bomb#')"},
		{"get", "b.get('x') == null"},
		{"set", "b.call('set', 'x', 1) == null"},
		{"list", "b.get_property_list().size() > 10"},
		{"validate", "b.get_property_list().size() > 10"},
		{"revert", "not b.property_can_revert('x')"},
		{"getter", "b.charge == 0"},
		{"setter", "b.call('set', 'charge', 1) == null"},
		{"numbers", "b.numbers().is_empty() and b.numbers() == [1]"},
		{"numbers", "b.call('numbers').is_same_typed(b.numbers())"},
		{"try", "b.try() == FAILED"},
		{"static", "Bomb.spark() == ''"},
	} {
		t.Run(c.fuse, func(t *testing.T) {
			b := gdtest.Add(t, godot.New[Bomb]())
			script := gdtest.Instantiate(t, `extends Node
func add(n: Node) -> Node:
	add_child(n)
	return n
func destroy(n) -> bool:
	n.free()
	return not is_instance_valid(n)
func run(b: Bomb) -> bool: return `+c.check)
			fuse = c.fuse
			logged := gdtest.ExpectError(t, "nil pointer dereference", func() { assert.True(t, gdtest.Call[bool](t, script, "run", b)) })
			assert.Contains(t, logged, "Bomb.")
			assert.Regexp(t, `panics_test\.go:\d+`, logged)
		})
	}
}

func TestNextFrameRunsAfterAPanic(t *testing.T) {
	b := gdtest.Add(t, godot.New[Bomb]())
	fuse = "process"
	gdtest.ExpectError(t, "Bomb._process", func() { gdtest.Frames(t, 3) })
	assert.Equal(t, 2, b.frames)
}
