package main

// The game workload, twin of game.gd.

import (
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

const (
	rows    = 50
	spacing = 20
)

// GoGame is turrets that shoot at enemies, which are replaced as they die.
//
//gd:class
type GoGame struct {
	godot.Node2D

	label       *godot.Label
	shape       *godot.CircleShape2D
	hits, kills int64
}

// OnReady sets up one turret and one enemy in each row.
func (g *GoGame) OnReady() {
	g.label, g.shape = godot.New[godot.Label](), godot.New[godot.CircleShape2D]()
	g.shape.SetRadius(8)
	g.AddChild(g.label)
	for row := range rows {
		turret := godot.New[GoTurret]()
		turret.aim = row * 7
		turret.SetPosition(variant.Vector2{Y: float32(row * spacing)})
		g.AddChild(turret)
		g.spawn(row)
	}
}

func (g *GoGame) spawn(row int) {
	enemy, collider := godot.New[GoEnemy](), godot.New[godot.CollisionShape2D]()
	collider.SetShape(g.shape)
	enemy.AddChild(collider)
	enemy.row, enemy.health = row, 20
	enemy.SetPosition(variant.Vector2{X: 500, Y: float32(row * spacing)})
	enemy.Hurt.Connect(g, g.onHurt)
	g.AddChild(enemy)
}

func (g *GoGame) onHurt(enemy *GoEnemy, health int64) {
	g.hits++
	if health == 0 {
		g.kills++
		enemy.QueueFree()
		g.spawn(enemy.row)
	}
	g.label.SetTooltipText(fmt.Sprintf("%d hits, %d kills", g.hits, g.kills))
}

// Outcome is the same in every language.
//
//gd:method
func (g *GoGame) Outcome() string { return g.label.GetTooltipText() }

// GoEnemy is a target.
//
//gd:class
type GoEnemy struct {
	godot.StaticBody2D

	Hurt godot.Signal2[*GoEnemy, int64] `gd:"signal,args=enemy:health"`

	row    int
	health int64
}

// GoTurret casts a ray in each step, and fires if that meets an enemy.
//
//gd:class
type GoTurret struct {
	godot.Node2D

	aim int
}

// OnPhysicsProcess aims and fires.
func (t *GoTurret) OnPhysicsProcess(float64) {
	t.aim = (t.aim + 1) % rows
	query := godot.PhysicsRayQueryParameters2DCreate(t.GetPosition(), variant.Vector2{X: 500, Y: float32(t.aim * spacing)})
	collider, found := t.GetWorld2D().GetDirectSpaceState().IntersectRay(query).Get("collider")
	if !found {
		return
	}
	target, err := variant.As[*GoEnemy](collider)
	must(err)
	bullet := godot.New[GoBullet]()
	bullet.target = target
	bullet.SetPosition(t.GetPosition())
	t.GetParent().AddChild(bullet)
}

// GoBullet flies for ten steps.
//
//gd:class
type GoBullet struct {
	godot.Node2D

	target *GoEnemy
	age    int
}

// OnPhysicsProcess moves the bullet, or lands it.
func (b *GoBullet) OnPhysicsProcess(float64) {
	if b.age++; b.age < 10 {
		b.SetPosition(b.GetPosition().Add(variant.Vector2{X: 50}))
		return
	}
	if godot.Alive(b.target) && b.target.health > 0 {
		b.target.health--
		b.target.Hurt.Emit(b.target, b.target.health)
	}
	b.QueueFree()
}
