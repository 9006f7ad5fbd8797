package maths_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/variant/gdmath"
)

func TestGenericFunctionsOnTheEnginesOwnTypes(t *testing.T) {
	type (
		f = float64
		i = int64
	)
	generic := map[string]any{
		"absf": gdmath.Abs[f], "signf": gdmath.Sign[f], "signi": gdmath.Sign[i], "clampf": gdmath.Clamp[f, f, f], "clampi": gdmath.Clamp[i, i, i],
		"wrapf": gdmath.Wrap[f, f, f], "wrapi": gdmath.Wrap[i, i, i], "fposmod": gdmath.Posmod[f, f], "posmod": gdmath.Posmod[i, i],
		"pingpong": gdmath.Pingpong[f, f], "snappedf": gdmath.Snapped[f, f], "floorf": gdmath.Floor[f], "ceilf": gdmath.Ceil[f], "roundf": gdmath.Round[f],
		"is_equal_approx": gdmath.IsEqualApprox[f, f], "is_zero_approx": gdmath.IsZeroApprox[f], "lerpf": gdmath.Lerp[f, f, f],
		"move_toward": gdmath.MoveToward[f, f, f], "lerp_angle": gdmath.LerpAngle[f, f, f], "rotate_toward": gdmath.RotateToward[f, f, f],
		"angle_difference": gdmath.AngleDifference[f, f], "inverse_lerp": gdmath.InverseLerp[f, f, f], "remap": gdmath.Remap[f, f, f, f, f],
		"smoothstep": gdmath.Smoothstep[f, f, f], "ease": gdmath.Ease[f, f], "deg_to_rad": gdmath.DegToRad[f], "rad_to_deg": gdmath.RadToDeg[f],
	}
	checked := 0
	for _, m := range api.Load().Utilities {
		if fn := generic[m.Name]; fn != nil {
			checked++
			check(t, subject{
				name: "@." + m.Name, params: m.Arguments, goFunc: reflect.ValueOf(fn),
				engine: func(args []any) (any, error) { return engineUtility(m.Name, args) },
			})
		}
	}
	assert.Len(t, generic, checked)
}

func TestGenericFunctionsOnMixedTypesAssignAsAScriptDoes(t *testing.T) {
	// engine returns the result as a script's variable of type float would hold it.
	engine := func(name string, args ...any) float64 {
		result, err := engineUtility(name, args)
		require.NoError(t, err)
		return reflect.ValueOf(result).Convert(reflect.TypeFor[float64]()).Float()
	}
	for n := int16(-9); n <= 9; n++ {
		x, step := float32(n)*0.37, 0.1*math.Abs(float64(n))
		assert.Equal(t, float32(engine("lerpf", x, 5, step)), gdmath.Lerp(x, 5, step))
		assert.Equal(t, float32(engine("move_toward", x, 0, step)), gdmath.MoveToward(x, 0, step))
		assert.Equal(t, float32(engine("clamp", x, -1, step)), gdmath.Clamp(x, -1, step))
		assert.Equal(t, float32(engine("wrap", x, 0, 2)), gdmath.Wrap(x, 0, uint8(2)))
		assert.Equal(t, int16(engine("lerpf", n, 50, step)), gdmath.Lerpi(n, 50, step))
		assert.Equal(t, int16(engine("move_toward", n, 2, 1.5)), gdmath.MoveToward(n, 2, 1.5))
		assert.Equal(t, int16(engine("clamp", n, -2.5, 3)), gdmath.Clamp(n, -2.5, uint(3)))
		assert.Equal(t, int16(engine("wrap", n, -2, 3)), gdmath.Wrap(n, -2, uint(3)))
		assert.Equal(t, int16(engine("snapped", n, 4)), gdmath.Snapped(n, 4))
		assert.Equal(t, int16(engine("abs", n)), gdmath.Abs(n))
		assert.Equal(t, int16(engine("round", n)), gdmath.Round(n))
		assert.Equal(t, engine("inverse_lerp", 0, 7, n), gdmath.InverseLerp(0, 7, n))
	}
}
