package variant_test

import (
	"fmt"
	"math"

	"github.com/gdbridge/gdbridge/variant"
)

func ExampleVector2() {
	position, target := variant.Vector2{X: 1, Y: 1}, variant.Vector2{X: 4, Y: 5}
	speed, delta := 10.0, 0.25
	position = position.Add(position.DirectionTo(target).Mulf(speed * delta))
	fmt.Println(position, position.DistanceTo(target))
	// Output: (2.5, 3.0) 2.5
}

func ExampleTransform2D_Xform() {
	t := variant.NewTransform2D(math.Pi/2, variant.Vector2{X: 100, Y: 50})
	world := t.Xform(variant.Vector2{X: 10})
	fmt.Println(world, t.XformInv(world).Round().ToVector2i())
	// Output: (100.0, 60.0) (10, 0)
}

func ExampleQuaternion_Slerp() {
	quarter := variant.QuaternionFromAxisAngle(variant.Vector3Up, math.Pi/2)
	half := variant.QuaternionIdentity.Slerp(quarter, 0.5)
	fmt.Printf("%.0f°\n", variant.RadToDeg(half.GetAngle()))
	// Output: 45°
}

func ExamplePlane_IntersectsRay() {
	if hit, ok := variant.PlaneXz.IntersectsRay(variant.Vector3{Y: 2}, variant.Vector3{X: 1, Y: -1}); ok {
		fmt.Println(hit)
	}
	// Output: (2.0, 0.0, 0.0)
}

func ExampleParseColor() {
	c, err := variant.ParseColor("sky blue")
	fmt.Println(c.ToHTMLWith(false), c == variant.ColorSkyBlue, err)
	// Output: 87ceeb true <nil>
}

func ExampleLerpAngle() {
	from, to := variant.DegToRad(350), variant.DegToRad(30)
	fmt.Printf("%.0f°\n", variant.Wrapf(variant.RadToDeg(variant.LerpAngle(from, to, 0.5)), 0, 360))
	// Output: 10°
}
