package maths_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/variant"
)

func TestOperators(t *testing.T) {
	maths, others := builtins(t)
	for _, b := range slices.Concat(maths, others) {
		for _, op := range b.Operators {
			// Comparing with null and searching a container are operations of Variant and the containers.
			if (mathsTypes[b.Name] == nil && mathsTypes[op.Right] == nil) || op.Right == "Variant" || op.Name == "in" {
				continue
			}
			s := subject{name: b.Name + "." + op.Name + op.Right, params: []api.Argument{self(b.Name)}}
			s.engine = func(args []any) (any, error) { return engineOperator(op.Name, args[0], nil) }
			if op.Right != "" {
				s.params = append(s.params, api.Argument{Name: "right", Type: op.Right})
				s.engine = func(args []any) (any, error) { return engineOperator(op.Name, args[0], args[1]) }
			}
			s.goFunc = goOperator(b.Name, op.Name, op.Right)
			check(t, s)
		}
	}
}

var operatorNames = map[string]string{
	"+": "Add", "-": "Sub", "*": "Mul", "/": "Div", "%": "Mod", "unary-": "Neg", "<": "Less", "<=": "LessEqual",
}

// xformSuffixes names what a transform is applied to.
var xformSuffixes = map[string]string{
	"Vector2": "", "Vector3": "", "Vector4": "", "Rect2": "Rect2", "AABB": "AABB", "Plane": "Plane",
	"PackedVector2Array": "Slice", "PackedVector3Array": "Slice",
}

// goOperator follows the table of operators in docs/maths.md.
func goOperator(left, op, right string) reflect.Value {
	name := operatorNames[op]
	_, appliedToLeft := xformSuffixes[left]
	switch {
	case op == "==" || op == "!=":
		return adapt(2, func(args []any) any { return (args[0] == args[1]) == (op == "==") })
	case op == "not":
		return adapt(1, func(args []any) any { return args[0] == defaultValue(left) })
	case op == "unary+":
		return adapt(1, func(args []any) any { return args[0] })
	case op == ">" || op == ">=":
		return swapped(goOperator(left, strings.Replace(op, ">", "<", 1), right))
	case isScalar(left):
		return swapped(goOperator(right, op, left))
	case right == "int" && strings.HasSuffix(left, "i"):
		return method(mathsTypes[left], name+"i")
	case right == "int":
		f := goOperator(left, op, "float")
		return adapt(2, func(args []any) any { return callGo(f, []any{args[0], float64(args[1].(int64))}) })
	case right == "float":
		return method(mathsTypes[left], name+"f")
	case right == "" || right == left:
		return method(mathsTypes[left], name)
	case appliedToLeft:
		return swapped(method(mathsTypes[right], "XformInv"+xformSuffixes[left]))
	}
	return method(mathsTypes[left], "Xform"+xformSuffixes[right])
}

func swapped(f reflect.Value) reflect.Value {
	if !f.IsValid() {
		return f
	}
	return adapt(2, func(args []any) any { return callGo(f, []any{args[1], args[0]}) })
}

// defaultValue is what the engine's constructor without arguments gives.
func defaultValue(typeName string) any {
	if identity, ok := constants[typeName+".IDENTITY"]; ok {
		return identity
	}
	if typeName == "Color" {
		return variant.ColorBlack
	}
	return reflect.Zero(mathsTypes[typeName]).Interface()
}
