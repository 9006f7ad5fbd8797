package codec

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// maxWalk is how deep the engine prints, hashes, compares and copies containers.
const maxWalk = 100

var errEndless = fmt.Errorf("%w: Arrays and Dictionaries are nested more than %d deep: see that none contains itself", ErrRange, maxWalk)

// CheckNesting returns an error if v is too deep for the engine to walk. The engine gives up only the branch that it
// is on, so it would take 2^100 steps for an Array that contains itself twice.
func CheckNesting(v *abi.Variant) error {
	if tooDeep(v, 0) {
		return errEndless
	}
	return nil
}

// CheckComparable is CheckNesting for a comparison, which ends with the shallower value.
func CheckComparable(a, b *abi.Variant) error {
	if a.Type == b.Type && a.Data[0] != b.Data[0] && tooDeep(a, 0) && tooDeep(b, 0) {
		return errEndless
	}
	return nil
}

func tooDeep(v *abi.Variant, depth int) bool {
	switch {
	case v.Type != abi.TypeArray && v.Type != abi.TypeDictionary:
		return false
	case depth > maxWalk:
		return true
	case v.Type == abi.TypeArray:
		return anyTooDeep(value.Words{v.Data[0]}, depth+1)
	}
	keys, values := value.DictionaryPairs(value.Words{v.Data[0]})
	defer value.Destroy(abi.TypeArray, keys)
	defer value.Destroy(abi.TypeArray, values)
	return anyTooDeep(keys, depth+1) || anyTooDeep(values, depth+1)
}

func anyTooDeep(array value.Words, depth int) bool {
	for i := range value.ArrayLen(array) {
		if tooDeep(value.ArrayAt(array, i), depth) {
			return true
		}
	}
	return false
}

// Stringify returns v as GDScript's str does.
func Stringify(v *abi.Variant) (string, error) {
	if err := CheckNesting(v); err != nil {
		return "", err
	}
	f := Frame{Self: *v}
	shim.CallForwarded(abi.FnVariantStringify, uintptr(unsafe.Pointer(&f.Self)), uintptr(unsafe.Pointer(&f.Name)))
	defer text.Drop(abi.TypeString, f.Name)
	return text.Read(abi.TypeString, f.Name), nil
}
