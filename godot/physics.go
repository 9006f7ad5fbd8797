package godot

// Typed results of the physics queries. Each type's blank field drops the keys that a newer engine may add.

import (
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/variant"
)

// ShapeHit is a shape that a point or shape query found, in 2D or 3D.
type ShapeHit struct {
	_ struct{} `gd:"rest"`

	Collider   *Object // nil for a body that was made through the physics server alone
	ColliderID uint64  // the collider's instance ID
	RID        variant.RID
	Shape      int64 // the shape's index in the collider
}

// RayHit2D is where a ray first met a shape.
type RayHit2D struct {
	_ struct{} `gd:"rest"`

	Position   variant.Vector2 // in global coordinates
	Normal     variant.Vector2 // zero for a ray that began inside the shape
	Collider   *Object         // nil for a body that was made through the physics server alone
	ColliderID uint64          // the collider's instance ID
	RID        variant.RID
	Shape      int64 // the shape's index in the collider
}

// RestHit2D is the nearest contact of a shape with another.
type RestHit2D struct {
	_ struct{} `gd:"rest"`

	Point          variant.Vector2 // in global coordinates
	Normal         variant.Vector2
	LinearVelocity variant.Vector2 // of the collider at that point
	ColliderID     uint64          // the collider's instance ID
	RID            variant.RID
	Shape          int64 // the shape's index in the collider
}

// IntersectRayHit is [PhysicsDirectSpaceState2D.IntersectRay] with a typed result. It reports false if the ray hit nothing.
func (o *PhysicsDirectSpaceState2D) IntersectRayHit(parameters AnyPhysicsRayQueryParameters2D) (RayHit2D, bool) {
	return hitOf[RayHit2D](o.IntersectRay(parameters))
}

// GetRestInfoHit is [PhysicsDirectSpaceState2D.GetRestInfo] with a typed result. It reports false if the shape touches nothing.
func (o *PhysicsDirectSpaceState2D) GetRestInfoHit(parameters AnyPhysicsShapeQueryParameters2D) (RestHit2D, bool) {
	return hitOf[RestHit2D](o.GetRestInfo(parameters))
}

// IntersectPointHits is [PhysicsDirectSpaceState2D.IntersectPoint] with typed results, of which there are at most 32.
func (o *PhysicsDirectSpaceState2D) IntersectPointHits(parameters AnyPhysicsPointQueryParameters2D) []ShapeHit {
	return hitsOf(o.IntersectPoint(parameters))
}

// IntersectPointHitsWith is [PhysicsDirectSpaceState2D.IntersectPointWith] with typed results.
func (o *PhysicsDirectSpaceState2D) IntersectPointHitsWith(parameters AnyPhysicsPointQueryParameters2D, maxResults int64) []ShapeHit {
	return hitsOf(o.IntersectPointWith(parameters, maxResults))
}

// IntersectShapeHits is [PhysicsDirectSpaceState2D.IntersectShape] with typed results, of which there are at most 32.
func (o *PhysicsDirectSpaceState2D) IntersectShapeHits(parameters AnyPhysicsShapeQueryParameters2D) []ShapeHit {
	return hitsOf(o.IntersectShape(parameters))
}

// IntersectShapeHitsWith is [PhysicsDirectSpaceState2D.IntersectShapeWith] with typed results.
func (o *PhysicsDirectSpaceState2D) IntersectShapeHitsWith(parameters AnyPhysicsShapeQueryParameters2D, maxResults int64) []ShapeHit {
	return hitsOf(o.IntersectShapeWith(parameters, maxResults))
}

// RayHit3D is where a ray first met a shape.
type RayHit3D struct {
	_ struct{} `gd:"rest"`

	Position   variant.Vector3 // in global coordinates
	Normal     variant.Vector3 // zero for a ray that began inside the shape
	FaceIndex  int64           // of a ConcavePolygonShape3D, and otherwise -1
	Collider   *Object         // nil for a body that was made through the physics server alone
	ColliderID uint64          // the collider's instance ID
	RID        variant.RID
	Shape      int64 // the shape's index in the collider
}

// RestHit3D is the nearest contact of a shape with another.
type RestHit3D struct {
	_ struct{} `gd:"rest"`

	Point          variant.Vector3 // in global coordinates
	Normal         variant.Vector3
	LinearVelocity variant.Vector3 // of the collider at that point
	ColliderID     uint64          // the collider's instance ID
	RID            variant.RID
	Shape          int64 // the shape's index in the collider
}

// IntersectRayHit is [PhysicsDirectSpaceState3D.IntersectRay] with a typed result. It reports false if the ray hit nothing.
func (o *PhysicsDirectSpaceState3D) IntersectRayHit(parameters AnyPhysicsRayQueryParameters3D) (RayHit3D, bool) {
	return hitOf[RayHit3D](o.IntersectRay(parameters))
}

// GetRestInfoHit is [PhysicsDirectSpaceState3D.GetRestInfo] with a typed result. It reports false if the shape touches nothing.
func (o *PhysicsDirectSpaceState3D) GetRestInfoHit(parameters AnyPhysicsShapeQueryParameters3D) (RestHit3D, bool) {
	return hitOf[RestHit3D](o.GetRestInfo(parameters))
}

// IntersectPointHits is [PhysicsDirectSpaceState3D.IntersectPoint] with typed results, of which there are at most 32.
func (o *PhysicsDirectSpaceState3D) IntersectPointHits(parameters AnyPhysicsPointQueryParameters3D) []ShapeHit {
	return hitsOf(o.IntersectPoint(parameters))
}

// IntersectPointHitsWith is [PhysicsDirectSpaceState3D.IntersectPointWith] with typed results.
func (o *PhysicsDirectSpaceState3D) IntersectPointHitsWith(parameters AnyPhysicsPointQueryParameters3D, maxResults int64) []ShapeHit {
	return hitsOf(o.IntersectPointWith(parameters, maxResults))
}

// IntersectShapeHits is [PhysicsDirectSpaceState3D.IntersectShape] with typed results, of which there are at most 32.
func (o *PhysicsDirectSpaceState3D) IntersectShapeHits(parameters AnyPhysicsShapeQueryParameters3D) []ShapeHit {
	return hitsOf(o.IntersectShape(parameters))
}

// IntersectShapeHitsWith is [PhysicsDirectSpaceState3D.IntersectShapeWith] with typed results.
func (o *PhysicsDirectSpaceState3D) IntersectShapeHitsWith(parameters AnyPhysicsShapeQueryParameters3D, maxResults int64) []ShapeHit {
	return hitsOf(o.IntersectShapeWith(parameters, maxResults))
}

func hitOf[T any](result variant.Dictionary) (hit T, ok bool) {
	if result.Len() == 0 {
		return hit, false
	}
	hit, err := variant.As[T](variant.New(result))
	codec.Check(err)
	return hit, true
}

func hitsOf(results []variant.Dictionary) []ShapeHit {
	hits := make([]ShapeHit, len(results))
	for i := range results {
		hits[i], _ = hitOf[ShapeHit](results[i])
	}
	return hits
}
