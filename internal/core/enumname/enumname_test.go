package enumname

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOf(t *testing.T) {
	const table = "Mode OFF ON AUTO=-1 ALSO_OFF HIGH=10 HIGHER"
	for value, want := range map[int64]string{0: "OFF", 1: "ON", -1: "AUTO", 11: "HIGHER", 2: "Mode(2)"} {
		assert.Equal(t, want, Of(value, table))
	}
}

func TestOfFlags(t *testing.T) {
	const table = "Flags A=1 B BOTH C ALSO_A=1"
	for value, want := range map[int64]string{0: "0x0", 1: "A", 3: "BOTH", 5: "A|C", 7: "A|B|C", 18: "B|0x10"} {
		assert.Equal(t, want, OfFlags(value, table))
	}
}
