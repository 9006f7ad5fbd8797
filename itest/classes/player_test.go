package classes

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Player is the class of the manual's first page.
//
//gd:class
type Player struct {
	godot.CharacterBody2D

	Speed  float64              `gd:"export,range=0:500:10"`
	Sprite *godot.Sprite2D      `gd:"node=Sprite"`
	Hurt   godot.Signal1[int64] `gd:"signal,args=amount"`
}

func (p *Player) OnInit() { p.Speed = 200 }

func (p *Player) OnPhysicsProcess(float64) {
	p.SetVelocity(variant.Vector2{X: float32(p.Speed)})
	p.MoveAndSlide()
}

//gd:method
func (p *Player) TakeDamage(amount int64) { p.Hurt.Emit(amount) }

func withChild[N godot.AnyNode](parent N, name variant.StringName, child godot.AnyNode) N {
	child.AsNode().SetName(name)
	parent.AsNode().AddChild(child)
	return parent
}

func TestPlayerWalksAndIsHurt(t *testing.T) {
	gdtest.AllowLeaks(t, "the physics server keeps the state object of the first body that moves")
	sprite := godot.New[godot.Sprite2D]()
	p := gdtest.Add(t, withChild(godot.New[Player](), "Sprite", sprite))
	assert.Same(t, sprite, p.Sprite)
	assert.Equal(t, "Player", p.GetClass())

	gdtest.PhysicsFrames(t, 2)
	start := p.GetPosition().X
	gdtest.PhysicsFrames(t, 30)
	assert.InDelta(t, 100, p.GetPosition().X-start, 0.01)

	var hurt []int64
	p.Hurt.Connect(p, func(amount int64) { hurt = append(hurt, amount) })
	gdtest.Call[any](t, p, "take_damage", 7)
	assert.Equal(t, []int64{7}, hurt)
}

func TestOnlyOverriddenVirtualsAreCalled(t *testing.T) {
	p := gdtest.Add(t, withChild(godot.New[Player](), "Sprite", godot.New[godot.Sprite2D]()))
	assert.True(t, p.IsPhysicsProcessing())
	assert.False(t, p.IsProcessing())
	assert.False(t, p.IsProcessingInput())
}

func TestMissingChildIsNamedWithItsPath(t *testing.T) {
	p := godot.New[Player]()
	p.SetName("Hero")
	gdtest.ExpectError(t, `Player.Sprite: /root/Hero has no node at "Sprite"`, func() { gdtest.Add(t, p) })
	assert.Nil(t, p.Sprite)
}

func TestChildOfAnotherClassIsRefused(t *testing.T) {
	p := withChild(godot.New[Player](), "Sprite", godot.New[godot.Timer]())
	gdtest.ExpectError(t, "is a Timer, not a Sprite2D", func() { gdtest.Add(t, p) })
	assert.Nil(t, p.Sprite)
}

func TestChildrenAreBoundWhenAScriptOverridesReady(t *testing.T) {
	p, _ := godot.Cast[Player](gdtest.Instantiate(t, "extends Player\nfunc _ready() -> void: speed = 1"))
	gdtest.Add(t, withChild(p, "Sprite", godot.New[godot.Sprite2D]()))
	assert.NotNil(t, p.Sprite)
	assert.InDelta(t, 1, p.Speed, 0)
}

func TestChildrenAreBoundOnceForEachReady(t *testing.T) {
	first, second := godot.New[godot.Sprite2D](), godot.New[godot.Sprite2D]()
	p := gdtest.Add(t, withChild(godot.New[Player](), "Sprite", first))
	first.SetName("Old")
	reenter := func() {
		gdtest.Root(t).RemoveChild(p)
		gdtest.Root(t).AddChild(p)
	}
	withChild(p, "Sprite", second)
	reenter()
	assert.Same(t, first, p.Sprite)
	p.RequestReady()
	reenter()
	assert.Same(t, second, p.Sprite)
}
