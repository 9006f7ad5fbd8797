package classes

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// Shared has the objects that both halves of the round trips use as values.
//
//gd:class name=RoundTripBase
type Shared struct {
	godot.RefCounted

	Node *godot.Node2D           `gd:"property"`
	Item *Item                   `gd:"property"`
	held ref.Ref[godot.Gradient] `gd:"property,name=gradient"`

	matched    int
	mismatches []string
}

func (s *Shared) check(got, want any) {
	equal := reflect.DeepEqual(got, want)
	if t := reflect.TypeOf(want); !equal && t != nil && t.Kind() == reflect.Struct && !hasOnlyExportedFields(t) {
		// Two handles to engine values differ even when the values are equal.
		equal = variant.New(got).String() == variant.New(want).String()
	}
	if equal {
		s.matched++
	} else {
		s.mismatches = append(s.mismatches, fmt.Sprintf("Go got %v, want %v", got, want))
	}
}

func hasOnlyExportedFields(t reflect.Type) bool {
	for f := range t.Fields() {
		if !f.IsExported() {
			return false
		}
	}
	return true
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func convert[T any](value any) T { return must(variant.As[T](variant.New(value))) }

func parse[T any](text string) T { return convert[T](godot.StrToVar(text)) }

// member returns a method or signal of the shared node.
func member[T any](s *Shared, name variant.StringName) T { return convert[T](must(s.Node.Get(name))) }

// trip is the Go half for one type. It runs after the script's half, which has set the property.
type trip struct {
	name string
	run  func(script func())
}

func newTrip[T any](s *Shared, name string, sample T, value *T, signal *godot.Signal1[T], virtual *classdb.Virtual[func(T) T]) trip {
	return trip{name, func(script func()) {
		var zero T
		*value = zero
		connection := signal.Connect(s, func(got T) { s.check(got, sample) })
		script()
		connection.Disconnect()
		s.check(*value, sample)
		signal.Emit(sample)
		if override, ok := virtual.Override(); ok {
			s.check(override(sample), sample)
		}
	}}
}

func TestEveryTypeCrossesEveryPathWithFlatMemory(t *testing.T) {
	const (
		rounds       = 300
		goChecks     = 5 // two calls, a signal, a property and a virtual's result
		scriptChecks = 6 // two results, two properties, a signal and a virtual's argument
	)
	script, err := godot.Load[godot.GDScript]("res://classes/roundtrip.gen.gd")
	require.NoError(t, err)
	r := gdtest.Call[*RoundTrip](t, script, "new")
	r.Node, r.Item, r.held = gdtest.Add(t, godot.New[godot.Node2D]()), godot.New[Item](), ref.Take(godot.New[godot.Gradient]())

	for i, trip := range r.trips() {
		t.Run(trip.name, func(t *testing.T) {
			r.matched, r.mismatches = 0, nil
			require.NoError(t, r.Set("matched", 0))
			drive := func() { must(r.Call(variant.StringName(fmt.Sprint("drive", i)), r, r)) }
			usageAfter := func(n int) int64 {
				require.NoError(t, godot.OnMain(func() {
					for range n {
						trip.run(drive)
					}
				}))
				require.Empty(t, r.mismatches)
				ref.Collect()
				return godot.OS().GetStaticMemoryUsage()
			}
			before := usageAfter(1)
			assert.Less(t, usageAfter(rounds)-before, int64(rounds), "bytes of engine memory gained")
			assert.Equal(t, goChecks*(rounds+1), r.matched)
			assert.Equal(t, scriptChecks*(rounds+1), gdtest.Call[int](t, r, "get", "matched"))
		})
	}
}
