package gdmath_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/variant/gdmath"
)

func Example() {
	velocity, friction, delta := variant.Vector2{X: 100}, 600.0, 1.0/60
	velocity.X = gdmath.MoveToward(velocity.X, 0, friction*delta)

	health, slot, slots := 130, -1, []string{"sword", "bow", "wand"}
	health = gdmath.Clamp(health, 0, 100)
	fmt.Println(velocity, health, slots[gdmath.Wrap(slot, 0, len(slots))], gdmath.InverseLerp(0, 200, health))
	// Output: (90.0, 0.0) 100 wand 0.5
}

func TestIntegersOfEitherSignAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, signed := rapid.Uint64().Draw(t, "x"), rapid.Int64().Draw(t, "signed")
		exact, modulus := new(big.Int).SetUint64(x), rapid.Int64Min(1).Draw(t, "modulus")
		larger := x
		if exact.Cmp(big.NewInt(signed)) < 0 {
			larger = uint64(signed)
		}
		assert.Equal(t, larger, gdmath.Clamp(x, signed, uint64(math.MaxUint64)))
		remainder := new(big.Int).Mod(exact, big.NewInt(modulus)).Uint64()
		assert.Equal(t, remainder, gdmath.Posmod(x, modulus))
		assert.Equal(t, remainder, gdmath.Wrap(x, 0, modulus))
		assert.Equal(t, signed, gdmath.Floor(signed))
	})
	assert.Equal(t, time.Second, gdmath.Abs(-time.Second))
	assert.Equal(t, uint8(0), gdmath.MoveToward(uint8(3), 0, 10))
	assert.Equal(t, uint64(1<<63), gdmath.Clamp(uint64(0), 0x1p63, math.Inf(1)))
}

func TestAResultThatDoesNotFitIsAnError(t *testing.T) {
	for want, fn := range map[string]func(){
		"128 is beyond the range of int8":  func() { gdmath.Abs(int8(-128)) },
		"300 is beyond the range of uint8": func() { gdmath.Clamp(uint8(1), 300, 400) },
		"-7 is beyond the range of uint":   func() { gdmath.MoveToward(uint(3), -20, 10) },
		"NaN is beyond the range of int":   func() { gdmath.Lerpi(0, 1, math.NaN()) },
		"808 is beyond the range of int64": func() { gdmath.Clamp(int64(0), 0x1p63, 0x1p64) },
	} {
		func() {
			defer func() {
				err, _ := recover().(error)
				assert.ErrorIs(t, err, variant.ErrDoesNotFit)
				assert.ErrorContains(t, err, want)
			}()
			fn()
		}()
	}
}
