package variant_test

import (
	"errors"
	"fmt"

	"github.com/gdbridge/gdbridge/variant"
)

// An example with no Output needs the engine.

func ExampleVariant() {
	v := variant.New(42)
	switch x := v.Interface().(type) {
	case int64: // Every integer is an int64, and every float a float64.
		fmt.Println(v.Type(), x+1)
	case string:
		fmt.Println("text:", x)
	}
	fmt.Println(variant.Variant{}.IsNil())
	// Output:
	// TYPE_INT 43
	// true
}

func ExampleAs() {
	v := variant.New(300)
	speed, err := variant.As[float32](v)
	fmt.Println(speed, err)

	_, err = variant.As[uint8](v)
	fmt.Println(errors.Is(err, variant.ErrDoesNotFit))
	// Output:
	// 300 <nil>
	// true
}

func ExampleArray() {
	items := variant.NewArray("sword", 3)
	same := items // An Array is shared, as in GDScript. Duplicate makes a copy.
	same.Append(variant.Vector2{X: 1})
	for i, item := range items.All() {
		fmt.Println(i, item.Type(), item)
	}
}

func ExampleTypedArray() {
	scores := variant.NewTypedArray(10, 30) // Array[int]
	scores.Append(20)
	untyped := scores.Untyped() // The same array, with all of Array's methods.
	untyped.Sort()
	fmt.Println(scores.At(2), scores.ToSlice()) // 30 [10 20 30]
}

func ExampleDictionary() {
	player := variant.NewDictionary()
	player.Set("name", "Ada")
	player.Set("lives", 3)
	if v, ok := player.Get("lives"); ok {
		lives, err := variant.As[int](v)
		fmt.Println(lives, err)
	}
	for key, value := range player.All() { // In the order of insertion.
		fmt.Println(key, value)
	}
}

func ExampleTypedDictionary() {
	stock := variant.NewTypedDictionary[string, int]() // Dictionary[String, int]
	stock.Set("arrows", 20)
	arrows, _ := stock.Get("arrows")
	stock.Set("arrows", arrows-1)
}

func ExamplePackedVector2Array() {
	points := variant.NewPackedVector2Array(variant.Vector2{X: 1}, variant.Vector2{Y: 1})
	points.Write(func(all []variant.Vector2) { // The slice must not outlive this function.
		for i := range all {
			all[i] = all[i].Mulf(2)
		}
	})
	fmt.Println(points.Len(), points.At(1))
}

func ExampleCallable() {
	double := variant.NewCallable(func(n int) int { return 2 * n })
	result, err := double.Call(21)
	fmt.Println(result, err) // 42 <nil>

	// The engine calls it like any other.
	fmt.Println(variant.NewArray(1, 2).Map(double)) // [2, 4]
}

func ExampleVector2_WithY() {
	velocity := variant.Vector2{X: 3, Y: 9}
	fmt.Println(velocity.WithY(0), velocity)
	// Output: (3.0, 0.0) (3.0, 9.0)
}
