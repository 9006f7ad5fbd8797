package maths_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/variant"
)

// Inputs that seeded draws are unlikely to hit, or that make the engine warn.

func TestEveryColorName(t *testing.T) {
	require.NotEmpty(t, colorNames())
	for _, name := range colorNames() {
		want, err := engineConstruct("Color", []any{name})
		require.NoError(t, err)
		assert.Equal(t, want, variant.ColorFromString(name, variant.Color{R: -1}), name)
	}
}

func TestLookingAlongUp(t *testing.T) {
	for _, up := range []variant.Vector3{variant.Vector3Up, variant.Vector3Right, variant.Vector3Back, {X: 2, Y: -1, Z: 3}} {
		for _, target := range []variant.Vector3{up.Mulf(2), up.Neg()} {
			gdtest.ExpectWarnings(t, 1, "colinear", func() {
				want, err := engineStatic("Basis", "looking_at", []any{target, up})
				require.NoError(t, err)
				got := variant.BasisLookingAtWith(target, up, false)
				assert.True(t, toleranceOf("Basis.looking_at").accepts(want, got), "engine: %v\nGo:     %v", want, got)
			})
		}
	}
}

func TestUtilityFunctionsAtTheirSteps(t *testing.T) {
	for name, inputs := range map[string][]any{
		"step_decimals": {0.1, 0.01, 0.001, 1e-5, 1e-9, 1e-10, 0.09999, 0.0999, 5.0, 1.0005},
		"nearest_po2":   {int64(1), int64(1024), int64(1025), int64(1<<31 + 1), int64(1<<40 + 1), int64(1 << 62)},
	} {
		for _, x := range inputs {
			want, err := engineUtility(name, []any{x})
			require.NoError(t, err)
			assert.Equal(t, want, callGo(reflect.ValueOf(functions[fold(name)]), []any{x}), "%s(%v)", name, x)
		}
	}
}
