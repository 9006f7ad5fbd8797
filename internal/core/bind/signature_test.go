package bind

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

func TestADescriptionGivesTheShimsTheirLayout(t *testing.T) {
	s, err := Parse("Array.example! 12 []Ref:Image bool StringName Object:Node! Variant Transform3D")
	require.NoError(t, err)
	assert.Equal(t, "Array.example", s.Name)
	assert.True(t, s.Mutates)
	assert.Equal(t, abi.TypeArray, s.Receiver())
	assert.Equal(t, abi.Method{Result: abi.ResultArray, Count: 5, Args: [abi.MaxArgs]uint8{1, abi.ArgStringName, 8, 24, 48}}, s.layout())
}

var malformed = []string{"", "f 1", "f x void", "f 4294967296 void", "f 1 Thing", "f 1 void void", "f 1 int []", "f 1 void" + strings.Repeat(" int", 21)}

func TestAMalformedDescriptionIsAnError(t *testing.T) {
	for _, description := range malformed {
		_, err := Parse(description)
		assert.ErrorContains(t, err, "regenerate it", description)
	}
}

func TestWithNoEngineACallNamesItself(t *testing.T) {
	defer func() { assert.ErrorContains(t, recover().(error), "Array.size: the engine is not running") }()
	ArraySize.Call(0)
}

func FuzzParse(f *testing.F) {
	for _, description := range append(malformed, ObjectConnect.Description, ArraySet.Description, "f 0 [][]int Projection pointer") {
		f.Add(description)
	}
	f.Fuzz(func(t *testing.T, description string) {
		s, err := Parse(description)
		if err != nil {
			return
		}
		m := s.layout()
		for _, size := range m.Args[:m.Count] {
			// The shims copy an argument into 64 bytes.
			assert.True(t, size > 0 && size <= 64 || size >= abi.ArgString && size <= abi.ArgNodePath, "size %d", size)
		}
		name := s.Name
		if s.Mutates {
			name += "!"
		}
		again, err := Parse(fmt.Sprintln(name, s.Hash, cmp.Or(s.Result, "void"), strings.Join(s.Args, " ")))
		require.NoError(t, err)
		assert.Equal(t, s, again)
	})
}
