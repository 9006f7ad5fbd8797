package maths_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func TestMethods(t *testing.T) {
	maths, _ := builtins(t)
	for _, b := range maths {
		methods := api.Load().Builtin(b.Name).Methods
		require.NotEmpty(t, methods)
		for _, m := range methods {
			for _, form := range m.Forms("") {
				check(t, methodSubject(b.Name, m, form.GoName, m.Arguments[:form.Count]))
			}
		}
	}
}

func methodSubject(typeName string, m *api.Method, suffix string, params []api.Argument) subject {
	s := subject{name: typeName + "." + m.Name, form: suffix, params: params}
	if m.Static {
		s.goFunc = reflect.ValueOf(functions[fold(typeName+m.Name+suffix)])
		s.engine = func(args []any) (any, error) { return engineStatic(typeName, m.Name, args) }
		return s
	}
	s.params = append([]api.Argument{self(typeName)}, params...)
	s.goFunc = method(mathsTypes[typeName], m.Name+suffix)
	s.engine = func(args []any) (any, error) { return engineCall(args[0], m.Name, args[1:]) }
	return s
}

func TestString(t *testing.T) {
	maths, _ := builtins(t)
	for _, b := range maths {
		check(t, subject{
			name:   b.Name + ".str",
			params: []api.Argument{self(b.Name)},
			engine: func(args []any) (any, error) { return engineUtility("str", args) },
			goFunc: adapt(1, func(args []any) any { return fmt.Sprint(args[0]) }),
		})
	}
}

// leftToGo are the utility functions on numbers that package math or the language already has, and those that are
// not maths.
var leftToGo = strings.Fields(`sin cos tan sinh cosh tanh asin acos atan atan2 asinh acosh atanh sqrt fmod pow log exp
	floorf ceilf roundf absf is_nan is_inf mini minf maxi maxf
	randi_range randf_range randfn seed rand_from_seed is_instance_id_valid`)

func TestUtilityFunctions(t *testing.T) {
	checked := 0
	for _, m := range api.Load().Utilities {
		takesOther := slices.ContainsFunc(m.Arguments, func(a api.Argument) bool { return !isScalar(a.Type) })
		if len(m.Arguments) == 0 || takesOther || m.Return == nil || !isScalar(m.Return.Type) || slices.Contains(leftToGo, m.Name) {
			continue
		}
		checked++
		check(t, subject{
			name:   "@." + m.Name,
			params: m.Arguments,
			engine: func(args []any) (any, error) { return engineUtility(m.Name, args) },
			goFunc: reflect.ValueOf(functions[fold(m.Name)]),
		})
	}
	require.Positive(t, checked)
}

func isScalar(typeName string) bool {
	return typeName == "float" || typeName == "int" || typeName == "bool"
}
