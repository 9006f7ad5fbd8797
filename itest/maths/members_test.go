package maths_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func TestConstants(t *testing.T) {
	maths, _ := builtins(t)
	count := 0
	for _, b := range maths {
		for _, name := range b.Constants {
			want, err := engineConstant(b.Name, name)
			require.NoError(t, err)
			assert.Equal(t, show(want), show(constants[b.Name+"."+name]), "%s.%s", b.Name, name)
			count++
		}
	}
	assert.Len(t, constants, count)
}

func TestMembers(t *testing.T) {
	maths, _ := builtins(t)
	for _, b := range maths {
		for _, m := range b.Members {
			get, set := accessors(mathsTypes[b.Name], m.Name)
			check(t, subject{
				name:   b.Name + ".get:" + m.Name,
				params: []api.Argument{self(b.Name)},
				engine: func(args []any) (any, error) { return engineGet(args[0], m.Name) },
				goFunc: get,
			})
			check(t, subject{
				name:   b.Name + ".set:" + m.Name,
				params: []api.Argument{self(b.Name), {Name: "value", Type: m.Type}},
				engine: func(args []any) (any, error) { return engineSet(args[0], m.Name, args[1]) },
				goFunc: set,
			})
		}
	}
}

func TestWithChangesOneMemberAsAnAssignmentDoes(t *testing.T) {
	maths, _ := builtins(t)
	found := 0
	for _, b := range maths {
		for _, m := range b.Members {
			if with := method(mathsTypes[b.Name], "with_"+m.Name); with.IsValid() {
				found++
				check(t, subject{
					name:   b.Name + ".set:" + m.Name,
					form:   "With",
					params: []api.Argument{self(b.Name), {Name: "value", Type: m.Type}},
					engine: func(args []any) (any, error) { return engineSet(args[0], m.Name, args[1]) },
					goFunc: with,
				})
			}
		}
	}
	assert.Equal(t, 30, found)
}

func TestIndexing(t *testing.T) {
	maths, _ := builtins(t)
	for _, b := range maths {
		if b.Element == "" {
			continue
		}
		index := api.Argument{Name: "index", Type: "int"}
		check(t, subject{
			name:   b.Name + ".get[]",
			params: []api.Argument{self(b.Name), index},
			engine: func(args []any) (any, error) { return engineGet(args[0], args[1]) },
			goFunc: method(mathsTypes[b.Name], "At"),
		})
		check(t, subject{
			name:   b.Name + ".set[]",
			params: []api.Argument{self(b.Name), index, {Name: "value", Type: b.Element}},
			engine: func(args []any) (any, error) { return engineSet(args[0], args[1], args[2]) },
			goFunc: method(reflect.PointerTo(mathsTypes[b.Name]), "SetAt"),
		})
	}
}

// accessors finds a member as a field, or else as a pair of methods.
func accessors(t reflect.Type, name string) (get, set reflect.Value) {
	matches := func(field string) bool { return fold(field) == fold(name) }
	field, ok := t.FieldByNameFunc(matches)
	if !ok && t.Name() == "Plane" {
		// Plane.x is Normal.X.
		field, ok = mathsTypes["Vector3"].FieldByNameFunc(matches)
		field.Index = append([]int{0}, field.Index...)
	}
	if !ok {
		return method(t, name), method(reflect.PointerTo(t), "Set"+name)
	}
	get = adapt(1, func(args []any) any {
		switch v := reflect.ValueOf(args[0]).FieldByIndex(field.Index); {
		case v.CanFloat():
			return v.Float()
		case v.CanInt():
			return v.Int()
		default:
			return v.Interface()
		}
	})
	set = adapt(2, func(args []any) any {
		v := reflect.New(t).Elem()
		v.Set(reflect.ValueOf(args[0]))
		v.FieldByIndex(field.Index).Set(reflect.ValueOf(args[1]).Convert(field.Type))
		return v.Interface()
	})
	return get, set
}
