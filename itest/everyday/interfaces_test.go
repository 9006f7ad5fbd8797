package everyday

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

type Hurter interface{ Hurt(amount int) int }

type Placed interface {
	godot.AnyNode2D
	GetPosition() variant.Vector2
}

func (m *Mob) Hurt(amount int) int {
	m.health -= amount
	return m.health
}

func (b *Boss) Hurt(amount int) int { return b.Mob.Hurt(amount / 2) }

// Stomp is a parent's code that reaches its child's method.
func (m *Mob) Stomp() int {
	self, _ := godot.As[Hurter](m)
	return self.Hurt(4)
}

func TestAsGivesTheMostDerivedValue(t *testing.T) {
	root := level(t)
	boss := godot.GetNode[Boss](root, "C")
	hurter, ok := godot.As[Hurter](root.GetNode("C"))
	require.True(t, ok)
	assert.Same(t, boss, hurter)
	assert.Equal(t, 8, boss.Stomp())
	assert.Equal(t, 6, godot.GetNode[Mob](root, "A").Stomp())
	anything, _ := godot.As[any](boss.AsObject())
	assert.Same(t, boss, anything)

	hurter, ok = godot.As[Hurter](root)
	assert.False(t, ok)
	assert.Nil(t, hurter)
	_, ok = godot.As[Hurter](nil)
	assert.False(t, ok)
	boss.Free()
	_, ok = godot.As[Hurter](boss)
	assert.False(t, ok)
	require.ErrorContains(t, panicOf(t, func() { godot.As[*Mob](root) }), "is not an interface: use godot.Cast")
}

func TestAsOnAnEngineObject(t *testing.T) {
	root := level(t)
	plain := godot.GetNode[godot.Node2D](root, "B")
	plain.SetPosition(variant.Vector2{X: 3})
	placed, ok := godot.As[Placed](plain.AsObject())
	require.True(t, ok, "the interface names the class")
	assert.Equal(t, variant.Vector2{X: 3}, placed.GetPosition())
	_, ok = godot.As[Placed](root)
	assert.False(t, ok)
	_, ok = godot.As[interface{ GetPosition() variant.Vector2 }](plain)
	assert.True(t, ok, "the argument's own type has the method")
}

//gd:class
type Trap struct {
	godot.Node

	victim Hurter `gd:"node=Victim"`
	spare  Hurter `gd:"node=Spare,optional"`

	Anchor Placed                `gd:"export"`
	Caught []Hurter              `gd:"property"`
	Sprung godot.Signal1[Hurter] `gd:"signal"`
}

//gd:method
func (*Trap) Snap(h Hurter) int {
	if h == nil {
		return -1
	}
	return h.Hurt(4)
}

//gd:method
func (*Trap) Locate(p Placed) variant.Vector2 { return p.GetPosition() }

//gd:method
func (*Trap) Echo(h Hurter) Hurter { return h }

//gd:method
func (*Trap) Wait() fmt.Stringer { return time.Second }

func newTrap(t *testing.T, victim godot.AnyNode) *Trap {
	t.Helper()
	trap := godot.New[Trap]()
	add(trap, "Victim", victim)
	return gdtest.Add(t, trap)
}

func TestInterfacesAsNodeFields(t *testing.T) {
	boss := godot.New[Boss]()
	trap := newTrap(t, boss)
	assert.Same(t, boss, trap.victim)
	assert.Nil(t, trap.spare)

	gdtest.ExpectError(t, "is a Node2D, which does not implement everyday.Hurter", func() { trap = newTrap(t, godot.New[godot.Node2D]()) })
	assert.Nil(t, trap.victim)
}

//gd:class
type Balloon struct{ godot.RefCounted }

func (*Balloon) Hurt(int) int { return 77 }

func TestInterfacesInMethods(t *testing.T) {
	boss := godot.New[Boss]()
	trap := newTrap(t, boss)
	for _, types := range [][2]string{{"", ""}, {": Trap", ": Object"}} {
		script := gdtest.Instantiate(t, fmt.Sprintf(`
func snap(trap%s, o%s): return trap.snap(o)
func echo(trap%[1]s, o%[2]s): return trap.echo(o)
func balloon(trap%[1]s): return trap.snap(trap.echo(Balloon.new()))
func locate(trap%[1]s):
	var sprite := Sprite2D.new()
	sprite.position.y = 5
	var at = trap.locate(sprite)
	sprite.free()
	return at
func wait(trap%[1]s): return trap.wait()`, types[0], types[1]))
		boss.health = 10
		assert.Equal(t, 8, gdtest.Call[int](t, script, "snap", trap, boss))
		assert.Equal(t, -1, gdtest.Call[int](t, script, "snap", trap, nil))
		assert.Equal(t, 77, gdtest.Call[int](t, script, "balloon", trap))
		assert.Same(t, boss, gdtest.Call[Hurter](t, script, "echo", trap, boss))
		assert.Nil(t, gdtest.Call[Hurter](t, script, "echo", trap, nil))
		assert.Equal(t, variant.Vector2{Y: 5}, gdtest.Call[variant.Vector2](t, script, "locate", trap))
		gdtest.ExpectError(t, "holds a time.Duration, which is not an object", func() { assert.Nil(t, gdtest.Call[any](t, script, "wait", trap)) })
		errors := gdtest.CaptureErrors(t, func() { gdtest.Call[any](t, script, "snap", trap, trap) })
		require.NotEmpty(t, errors)
		assert.Contains(t, errors[0], "Trap.snap: argument h: wrong type: Trap does not implement everyday.Hurter")
	}
}

func TestInterfacesInSignalsAndCallables(t *testing.T) {
	boss := godot.New[Boss]()
	trap := newTrap(t, boss)
	var heard []Hurter
	trap.Sprung.Connect(trap, func(h Hurter) { heard = append(heard, h) })
	trap.Sprung.Emit(boss)
	trap.Sprung.Emit(nil)
	require.NoError(t, trap.EmitSignal("sprung", boss))
	gdtest.ExpectError(t, "Trap does not implement everyday.Hurter", func() { _ = trap.EmitSignal("sprung", trap) })
	assert.Equal(t, []Hurter{boss, nil, boss}, heard)

	script := gdtest.Instantiate(t, "func run(f, o): return f.call(o)")
	assert.Same(t, boss, gdtest.Call[*Boss](t, script, "run", variant.NewCallable(func(h Hurter) Hurter { return h }), boss))
}

func TestInterfacesInProperties(t *testing.T) {
	boss, mob := godot.New[Boss](), godot.New[Mob]()
	trap := newTrap(t, boss)
	require.NoError(t, trap.Set("anchor", boss))
	assert.Same(t, boss, trap.Anchor)
	require.NoError(t, trap.Set("caught", []*Mob{mob, &boss.Mob}))
	assert.Equal(t, []Hurter{mob, boss}, trap.Caught)
	mob.Free()
	assert.Equal(t, []Hurter{nil, boss}, gdtest.Call[[]Hurter](t, trap, "get", "caught"))

	for _, entry := range trap.GetPropertyList() {
		if info, _ := variant.As[map[string]any](variant.New(entry)); info["name"] == "anchor" {
			assert.Equal(t, "Node2D", info["hint_string"])
			assert.EqualValues(t, "Node2D", info["class_name"])
			return
		}
	}
	t.Fatal("anchor is not listed")
}
