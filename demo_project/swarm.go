package main

import (
	"iter"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory/handle"
	"github.com/gdbridge/gdbridge/variant"
)

// shot is a petal, a bolt or a spark. It is plain data, not a node, so thousands cost little.
type shot struct {
	position, velocity variant.Vector2
	color              variant.Color
	curl               float64 // radians a second
	life               float64 // seconds left
}

// Swarm keeps shots in a pool, and draws them all with one engine call.
//
//gd:class
type Swarm struct {
	godot.MultiMeshInstance2D

	// Capacity is the most shots at once. More are dropped.
	Capacity int `gd:"export,range=1:50000"`
	// Size is the length and width of a shot, with its glow.
	Size variant.Vector2 `gd:"export"`

	shots handle.Pool[shot]
	mesh  *godot.MultiMesh
}

// OnInit sets the defaults.
func (s *Swarm) OnInit() { s.Capacity, s.Size = 1000, variant.NewVector2(16, 16) }

// OnReady makes the mesh. None of these resources needs freeing.
func (s *Swarm) OnReady() {
	quad := godot.New[godot.QuadMesh]()
	quad.SetSize(s.Size)
	s.mesh = godot.New[godot.MultiMesh]()
	s.mesh.SetUseColors(true)
	s.mesh.SetMesh(quad)
	s.mesh.SetInstanceCount(int64(s.Capacity))
	s.mesh.SetVisibleInstanceCount(0)
	s.SetMultimesh(s.mesh)

	additive := godot.New[godot.CanvasItemMaterial]()
	additive.SetBlendMode(godot.CanvasItemMaterialBlendModeAdd)
	s.SetMaterial(additive)
	s.SetTexture(glowTexture())
}

// Count returns the number of shots.
//
//gd:method
func (s *Swarm) Count() int { return s.shots.Len() }

// add returns the new shot's handle, or the zero handle if the swarm is full.
func (s *Swarm) add(added shot) (h handle.Handle[shot]) {
	if s.Count() < s.Capacity {
		h, _ = s.shots.Add(added) // Only a pool with a limit of its own can fail.
	}
	return h
}

// remove takes out the shot that h names, if it still exists.
func (s *Swarm) remove(h handle.Handle[shot]) (shot, bool) {
	found := s.shots.Get(h)
	if found == nil {
		return shot{}, false
	}
	defer s.shots.Remove(h)
	return *found, true
}

// take removes and yields the shots within radius of a point.
func (s *Swarm) take(at variant.Vector2, radius float64) iter.Seq[shot] {
	return func(yield func(shot) bool) {
		for h, found := range s.shots.All() {
			if found.position.DistanceSquaredTo(at) > radius*radius {
				continue
			}
			if taken, _ := s.remove(h); !yield(taken) {
				return
			}
		}
	}
}

// step moves the shots. The maths is pure Go, so it makes no engine call.
func (s *Swarm) step(delta float64) {
	bounds := arena.Grow(40)
	for h, shot := range s.shots.All() {
		shot.velocity = shot.velocity.Rotated(shot.curl * delta)
		shot.position = shot.position.Add(shot.velocity.Mulf(delta))
		if shot.life -= delta; shot.life <= 0 || !bounds.HasPoint(shot.position) {
			s.shots.Remove(h)
		}
	}
}

// OnProcess hands all the shots to the engine at once.
func (s *Swarm) OnProcess(float64) {
	err := godot.FillMultiMesh(s.mesh, &s.shots, func(shot *shot) godot.Placement[variant.Transform2D] {
		ahead := shot.velocity.Normalized()
		return godot.Placement[variant.Transform2D]{
			Transform: variant.Transform2D{X: ahead, Y: variant.Vector2{X: -ahead.Y, Y: ahead.X}, Origin: shot.position},
			Color:     shot.color.WithAlpha(min(1, 3*shot.life)),
		}
	})
	if err != nil {
		godot.PushError(err.Error())
	}
}
