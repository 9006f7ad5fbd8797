package classdb_test

import (
	"fmt"
	"reflect"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

type Adder struct{ godot.RefCounted }

func (a *Adder) Add(x, y int64) int64 { return x + y }

// This is what `gdbridge build` writes, in an init function, for a //gd:class Adder with a //gd:method Add.
func ExampleRegister() {
	classdb.Register(classdb.Class[*Adder]{
		Format: 1,
		Name:   "Adder",
		New:    func() *Adder { return new(Adder) },
		Methods: []classdb.Method[*Adder]{{
			Name:   "add",
			Params: []classdb.Param{{Name: "x", Type: reflect.TypeFor[int64]()}, {Name: "y", Type: reflect.TypeFor[int64]()}},
			Result: classdb.Param{Type: reflect.TypeFor[int64]()},
			Call: func(self *Adder, call classdb.Call) {
				classdb.Return(call, self.Add(classdb.Arg[int64](call, 0), classdb.Arg[int64](call, 1)))
			},
		}},
	})
}

func ExampleVirtual() {
	type Weapon struct { // with //gd:class above it
		godot.Node

		Damage classdb.Virtual[func(base int) int] `gd:"virtual"`
	}
	weapon, damage := godot.New[Weapon](), 10
	defer weapon.Free()
	if override, ok := weapon.Damage.Override(); ok {
		damage = override(damage)
	}
	fmt.Println(damage)
}

func ExamplePropertyInfo() {
	// In OnValidateProperty, this hides a property from the inspector and still saves it.
	property := &classdb.PropertyInfo{Name: "seed", Type: variant.TypeInt, Usage: godot.PropertyUsageDefault}
	property.Usage &^= godot.PropertyUsageEditor
	fmt.Println(property.Usage == godot.PropertyUsageStorage)
	// Output: true
}
