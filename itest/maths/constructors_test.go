package maths_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/gdbridge/gdbridge/variant"
)

func TestConstructors(t *testing.T) {
	maths, _ := builtins(t)
	for _, b := range maths {
		for _, c := range b.Constructors {
			var types []string
			for _, a := range c.Arguments {
				types = append(types, a.Type)
			}
			list := strings.Join(types, ",")
			s := subject{name: b.Name + ".new(" + list + ")", params: c.Arguments}
			s.engine = func(args []any) (any, error) { return engineConstruct(b.Name, args) }
			switch f, listed := constructors[b.Name+"("+list+")"]; {
			case listed:
				s.goFunc = reflect.ValueOf(f)
			case list == "":
				s.goFunc = adapt(0, func([]any) any { return defaultValue(b.Name) })
			case list == b.Name:
				s.goFunc = adapt(1, func(args []any) any { return args[0] })
			case mathsTypes[list] != nil:
				s.goFunc = method(mathsTypes[list], "To"+b.Name)
			}
			check(t, s)
		}
	}
}

// constructors lists all but the default, copying and converting ones.
var constructors = map[string]any{
	"Vector2(float,float)":             variant.NewVector2,
	"Vector3(float,float,float)":       variant.NewVector3,
	"Vector4(float,float,float,float)": variant.NewVector4,
	"Vector2i(int,int)":                variant.NewVector2i,
	"Vector3i(int,int,int)":            variant.NewVector3i,
	"Vector4i(int,int,int,int)":        variant.NewVector4i,

	"Rect2(float,float,float,float)": variant.NewRect2,
	"Rect2i(int,int,int,int)":        variant.NewRect2i,
	"Rect2(Vector2,Vector2)":         literal[variant.Rect2](),
	"Rect2i(Vector2i,Vector2i)":      literal[variant.Rect2i](),
	"AABB(Vector3,Vector3)":          literal[variant.AABB](),

	"Plane(Vector3)":                 func(n variant.Vector3) variant.Plane { return variant.Plane{Normal: n} },
	"Plane(Vector3,float)":           literal[variant.Plane](),
	"Plane(Vector3,Vector3)":         variant.PlaneFromNormalPoint,
	"Plane(Vector3,Vector3,Vector3)": variant.PlaneFromPoints,
	"Plane(float,float,float,float)": variant.NewPlane,

	"Quaternion(Vector3,float)":           variant.QuaternionFromAxisAngle,
	"Quaternion(Vector3,Vector3)":         variant.QuaternionFromArc,
	"Quaternion(float,float,float,float)": variant.NewQuaternion,
	"Basis(Vector3,float)":                variant.BasisFromAxisAngle,
	"Basis(Vector3,Vector3,Vector3)":      variant.NewBasis,

	"Transform2D(float,Vector2)":                   variant.NewTransform2D,
	"Transform2D(float,Vector2,float,Vector2)":     variant.NewTransform2DWith,
	"Transform2D(Vector2,Vector2,Vector2)":         literal[variant.Transform2D](),
	"Transform3D(Basis,Vector3)":                   literal[variant.Transform3D](),
	"Transform3D(Vector3,Vector3,Vector3,Vector3)": variant.NewTransform3D,
	"Projection(Vector4,Vector4,Vector4,Vector4)":  literal[variant.Projection](),

	"Color(Color,float)":             variant.Color.WithAlpha,
	"Color(float,float,float)":       variant.NewColor,
	"Color(float,float,float,float)": variant.NewColorWith,
	"Color(String)":                  variant.ParseColor,
	"Color(String,float)": func(code string, alpha float64) (variant.Color, error) {
		c, err := variant.ParseColor(code)
		return c.WithAlpha(alpha), err
	},
}

// literal stands for a composite literal with the arguments as its fields.
func literal[T any]() any {
	return adapt(reflect.TypeFor[T]().NumField(), func(args []any) any {
		v := reflect.New(reflect.TypeFor[T]()).Elem()
		for i, arg := range args {
			v.Field(i).Set(reflect.ValueOf(arg).Convert(v.Field(i).Type()))
		}
		return v.Interface()
	}).Interface()
}
