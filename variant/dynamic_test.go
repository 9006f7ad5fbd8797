package variant_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/variant"
)

func errorOf[T any](_ T, err error) error { return err }

func TestWithNoEngineAnErrorResultSaysSo(t *testing.T) {
	v := variant.New(variant.Vector2{})
	for name, err := range map[string]error{
		"Construct":     errorOf(variant.Construct(variant.TypeVector2, 1, 2)),
		"CallStatic":    errorOf(variant.CallStatic(variant.TypeColor, "html", "fff")),
		"Constant":      errorOf(variant.Constant(variant.TypeVector2, "UP")),
		"Evaluate":      errorOf(variant.Evaluate(variant.OpAdd, 1, 2)),
		"Call":          errorOf(v.Call("length")),
		"Get":           errorOf(v.Get("x")),
		"Set":           v.Set("x", 1),
		"As":            errorOf(variant.As[variant.Vector2i](v)),
		"Callable.Call": errorOf(variant.Callable{}.Call()),
	} {
		assert.ErrorIs(t, err, gdextension.ErrNoEngine, name)
	}
}
