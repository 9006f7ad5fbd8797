package everyday

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// sameAs checks that hit has every key of the engine's Dictionary, with its value, and no other.
func sameAs(t *testing.T, want variant.Dictionary, hit any) {
	t.Helper()
	require.NotZero(t, want.Len())
	assert.True(t, variant.New(want).Equal(variant.New(hit)), "%v is not %v", variant.New(hit), want)
}

func allSameAs(t *testing.T, count int, want []variant.Dictionary, hits []godot.ShapeHit) {
	t.Helper()
	require.Len(t, want, count)
	require.Len(t, hits, count)
	for i := range hits {
		sameAs(t, want[i], hits[i])
	}
}

func TestPhysicsResults2D(t *testing.T) {
	ball := godot.New[godot.CircleShape2D]()
	ball.SetRadius(10)
	var bodies [2]*godot.StaticBody2D
	for i := range bodies {
		bodies[i] = godot.New[godot.StaticBody2D]()
		bodies[i].SetPosition(variant.Vector2{X: float32(5 * i)})
		bodies[i].SetConstantLinearVelocity(variant.Vector2{Y: 3})
		add(bodies[i], "Shape", godot.New[godot.CollisionShape2D]()).SetShape(ball)
		gdtest.Add(t, bodies[i])
	}
	gdtest.PhysicsFrames(t, 2)
	space := bodies[0].GetWorld2D().GetDirectSpaceState()

	ray := godot.PhysicsRayQueryParameters2DCreate(variant.Vector2{X: -50}, variant.Vector2{})
	hit, ok := space.IntersectRayHit(ray)
	require.True(t, ok)
	sameAs(t, space.IntersectRay(ray), hit)
	assert.Same(t, bodies[0].AsObject(), hit.Collider)
	assert.InDelta(t, -10, hit.Position.X, 0.01)
	ray.SetTo(variant.Vector2{X: -40})
	hit, ok = space.IntersectRayHit(ray)
	assert.False(t, ok)
	assert.Zero(t, hit)

	point := godot.New[godot.PhysicsPointQueryParameters2D]()
	allSameAs(t, 2, space.IntersectPoint(point), space.IntersectPointHits(point))
	allSameAs(t, 1, space.IntersectPointWith(point, 1), space.IntersectPointHitsWith(point, 1))
	point.SetPosition(variant.Vector2{X: 100})
	assert.Empty(t, space.IntersectPointHits(point))

	shape := godot.New[godot.PhysicsShapeQueryParameters2D]()
	shape.SetShape(ball)
	place := shape.GetTransform()
	place.Origin.Y = 15
	shape.SetTransform(place)
	allSameAs(t, 2, space.IntersectShape(shape), space.IntersectShapeHits(shape))
	allSameAs(t, 1, space.IntersectShapeWith(shape, 1), space.IntersectShapeHitsWith(shape, 1))
	rest, ok := space.GetRestInfoHit(shape)
	require.True(t, ok)
	sameAs(t, space.GetRestInfo(shape), rest)
	assert.Equal(t, variant.Vector2{Y: 3}, rest.LinearVelocity)
	place.Origin.Y = 100
	shape.SetTransform(place)
	_, ok = space.GetRestInfoHit(shape)
	assert.False(t, ok)
}

func TestPhysicsResults3D(t *testing.T) {
	ball := godot.New[godot.SphereShape3D]()
	ball.SetRadius(10)
	var bodies [2]*godot.StaticBody3D
	for i := range bodies {
		bodies[i] = godot.New[godot.StaticBody3D]()
		bodies[i].SetPosition(variant.Vector3{X: float32(5 * i)})
		bodies[i].SetConstantLinearVelocity(variant.Vector3{Y: 3})
		add(bodies[i], "Shape", godot.New[godot.CollisionShape3D]()).SetShape(ball)
		gdtest.Add(t, bodies[i])
	}
	gdtest.PhysicsFrames(t, 2)
	space := bodies[0].GetWorld3D().GetDirectSpaceState()

	ray := godot.PhysicsRayQueryParameters3DCreate(variant.Vector3{X: -50}, variant.Vector3{})
	hit, ok := space.IntersectRayHit(ray)
	require.True(t, ok)
	sameAs(t, space.IntersectRay(ray), hit)
	assert.Same(t, bodies[0].AsObject(), hit.Collider)
	assert.InDelta(t, -10, hit.Position.X, 0.01)
	ray.SetTo(variant.Vector3{X: -40})
	hit, ok = space.IntersectRayHit(ray)
	assert.False(t, ok)
	assert.Zero(t, hit)

	point := godot.New[godot.PhysicsPointQueryParameters3D]()
	allSameAs(t, 2, space.IntersectPoint(point), space.IntersectPointHits(point))
	allSameAs(t, 1, space.IntersectPointWith(point, 1), space.IntersectPointHitsWith(point, 1))
	point.SetPosition(variant.Vector3{X: 100})
	assert.Empty(t, space.IntersectPointHits(point))

	shape := godot.New[godot.PhysicsShapeQueryParameters3D]()
	shape.SetShape(ball)
	place := shape.GetTransform()
	place.Origin.Y = 15
	shape.SetTransform(place)
	allSameAs(t, 2, space.IntersectShape(shape), space.IntersectShapeHits(shape))
	allSameAs(t, 1, space.IntersectShapeWith(shape, 1), space.IntersectShapeHitsWith(shape, 1))
	rest, ok := space.GetRestInfoHit(shape)
	require.True(t, ok)
	sameAs(t, space.GetRestInfo(shape), rest)
	assert.Equal(t, variant.Vector3{Y: 3}, rest.LinearVelocity)
	place.Origin.Y = 100
	shape.SetTransform(place)
	_, ok = space.GetRestInfoHit(shape)
	assert.False(t, ok)
}
