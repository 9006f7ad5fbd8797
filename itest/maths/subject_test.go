package maths_test

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/variant"
)

// A subject is one operation, done by the engine and by Go. Both take and return plain Go values.
type subject struct {
	name   string // such as Vector2.slide, which selects its domains and tolerance
	form   string // tells overloads apart
	params []api.Argument
	engine func(args []any) (any, error)
	goFunc reflect.Value // invalid if Go lacks the operation
}

var mathsTypes = func() map[string]reflect.Type {
	types := map[string]reflect.Type{}
	for _, v := range []any{
		variant.Vector2{}, variant.Vector2i{}, variant.Vector3{}, variant.Vector3i{}, variant.Vector4{}, variant.Vector4i{},
		variant.Rect2{}, variant.Rect2i{}, variant.Transform2D{}, variant.Plane{}, variant.Quaternion{}, variant.AABB{},
		variant.Basis{}, variant.Transform3D{}, variant.Projection{}, variant.Color{},
	} {
		types[reflect.TypeOf(v).Name()] = reflect.TypeOf(v)
	}
	return types
}()

type builtin struct {
	Name      string
	Element   string `json:"indexing_return_type"`
	Members   []api.Argument
	Constants []string
	Operators []struct {
		Name  string
		Right string `json:"right_type"`
	}
	Constructors []struct{ Arguments []api.Argument }
}

//go:embed testdata/builtins.jsonl
var builtinLines []byte

// builtins returns the maths types, and the other types that can stand to the left of one.
func builtins(t *testing.T) (maths, others []builtin) {
	for line := range bytes.Lines(builtinLines) {
		var b builtin
		require.NoError(t, json.Unmarshal(line, &b))
		if mathsTypes[b.Name] != nil {
			maths = append(maths, b)
		} else {
			others = append(others, b)
		}
	}
	require.Len(t, maths, len(mathsTypes))
	return maths, others
}

// fold makes an engine name equal to its Go name, whatever the initialisms.
func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func method(t reflect.Type, name string) reflect.Value {
	for m := range t.Methods() {
		if fold(m.Name) == fold(name) {
			return m.Func
		}
	}
	return reflect.Value{}
}

func self(typeName string) api.Argument { return api.Argument{Name: "self", Type: typeName} }

// callGo gives its result the form of the engine's: (T, false) is nil, an enum is an int64, and a setter returns its
// changed receiver.
func callGo(f reflect.Value, args []any) any {
	in := make([]reflect.Value, len(args))
	for i, arg := range args {
		in[i] = reflect.ValueOf(arg)
		switch want := f.Type().In(i); {
		case want.Kind() == reflect.Pointer:
			in[i] = reflect.New(want.Elem())
			in[i].Elem().Set(reflect.ValueOf(arg))
		case want.Kind() == reflect.Int64 && in[i].CanInt():
			in[i] = in[i].Convert(want)
		}
	}
	out := f.Call(in)
	switch {
	case len(out) == 0:
		return in[0].Elem().Interface()
	case len(out) == 2 && out[1].Interface() == false:
		return nil
	case len(out) == 2 && out[1].Kind() == reflect.Interface && !out[1].IsNil():
		return out[1].Interface()
	case out[0].Kind() == reflect.Int64:
		return out[0].Int()
	}
	return out[0].Interface()
}

// adapt makes a Go function of n untyped arguments, for operations that are not one call.
func adapt(n int, f func(args []any) any) reflect.Value {
	anyType := reflect.TypeFor[any]()
	in := make([]reflect.Type, n)
	for i := range in {
		in[i] = anyType
	}
	return reflect.MakeFunc(reflect.FuncOf(in, []reflect.Type{anyType}, false), func(values []reflect.Value) []reflect.Value {
		args := make([]any, n)
		for i, v := range values {
			args[i] = v.Interface()
		}
		result := f(args)
		return []reflect.Value{reflect.ValueOf(&result).Elem()}
	})
}

// show prints every bit of a value, which the String methods do not.
func show(v any) string { return strings.ReplaceAll(fmt.Sprintf("%#v", v), "variant.", "") }
