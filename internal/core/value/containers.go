package value

import (
	"fmt"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// Scratch lends Words on the heap, for when the engine needs an address that a callback cannot move.
var Scratch = sync.Pool{New: func() any { return new(Words) }}

// CallOn calls a method of a container or a Callable, which a copy of its words shares.
func CallOn(m *bind.Method, self Words, args ...unsafe.Pointer) Words {
	s := Scratch.Get().(*Words)
	defer Scratch.Put(s)
	*s = self
	return wordsOf(m.Call(uintptr(unsafe.Pointer(s)), args...))
}

// An Element is what a typed container accepts. The zero Element accepts anything.
type Element struct {
	Type   abi.Type
	Class  string
	Script *objects.Wrapped // That its objects must have, or nil.
}

// scriptBits borrows from e.
func (e Element) scriptBits() abi.Variant {
	if !objects.Live(e.Script) {
		return abi.Variant{}
	}
	return ObjectBits(e.Script)
}

// NewArray returns an Array of n default elements, which the caller must Destroy.
func NewArray(of Element, n int) Words {
	array := Default(abi.TypeArray)
	if of.Type != abi.TypeNil {
		s := struct {
			array  Words
			class  uint64
			script abi.Variant
		}{array: array, class: text.Name(of.Class), script: of.scriptBits()}
		shim.Call(abi.FnArraySetTyped, uintptr(unsafe.Pointer(&s.array)), uintptr(of.Type),
			uintptr(unsafe.Pointer(&s.class)), uintptr(unsafe.Pointer(&s.script)))
	}
	if n > 0 && CallOn(&bind.ArrayResize, array, unsafe.Pointer(&n))[0] != 0 {
		Destroy(abi.TypeArray, array)
		shim.Fail(fmt.Errorf("out of memory for an Array of %d elements: make it smaller", n))
	}
	return array
}

// ArrayLen returns the number of elements in an Array.
func ArrayLen(array Words) int { return int(CallOn(&bind.ArraySize, array)[0]) }

// ArrayAt returns element i, which must exist. The pointer is good until the array is next used.
func ArrayAt(array Words, i int) *abi.Variant {
	return arrayIndex(abi.FnArrayOperatorIndexConst, array, i)
}

// ArrayElements returns the n elements of a new Array, to be filled in with values of its type.
func ArrayElements(array Words, n int) []abi.Variant {
	if n == 0 {
		return nil
	}
	return unsafe.Slice(arrayIndex(abi.FnArrayOperatorIndex, array, 0), n)
}

func arrayIndex(f abi.Function, array Words, i int) *abi.Variant {
	s := Scratch.Get().(*Words)
	defer Scratch.Put(s)
	*s = array
	return (*abi.Variant)(shim.Pointer(shim.Call(f, uintptr(unsafe.Pointer(s)), uintptr(i))))
}

// NewDictionary returns an empty Dictionary, which the caller must Destroy.
func NewDictionary(key, value Element) Words {
	dictionary := Default(abi.TypeDictionary)
	if key.Type != abi.TypeNil || value.Type != abi.TypeNil {
		s := struct {
			dictionary Words
			key, value uint64
			scripts    [2]abi.Variant
		}{dictionary, text.Name(key.Class), text.Name(value.Class), [2]abi.Variant{key.scriptBits(), value.scriptBits()}}
		shim.Call(abi.FnDictionarySetTyped, uintptr(unsafe.Pointer(&s.dictionary)),
			uintptr(key.Type), uintptr(unsafe.Pointer(&s.key)), uintptr(unsafe.Pointer(&s.scripts[0])),
			uintptr(value.Type), uintptr(unsafe.Pointer(&s.value)), uintptr(unsafe.Pointer(&s.scripts[1])))
	}
	return dictionary
}

// DictionarySet stores a copy of value under a copy of key, and reports whether the dictionary accepted them.
func DictionarySet(dictionary Words, key, value *abi.Variant) bool {
	return CallOn(&bind.DictionarySet, dictionary, unsafe.Pointer(key), unsafe.Pointer(value))[0] != 0
}

// DictionaryGet returns a copy of the value for key, which the caller must Drop, or null if there is none.
func DictionaryGet(dictionary Words, key *abi.Variant) abi.Variant {
	return RawOf(CallOn(&bind.DictionaryGet, dictionary, unsafe.Pointer(key), unsafe.Pointer(&abi.Variant{})))
}

// DictionaryPairs returns two Arrays in the same order, which the caller must Destroy.
func DictionaryPairs(dictionary Words) (keys, values Words) {
	return CallOn(&bind.DictionaryKeys, dictionary), CallOn(&bind.DictionaryValues, dictionary)
}

// SameTyped reports whether two Arrays, or two Dictionaries, accept the same elements.
func SameTyped(t abi.Type, a, b Words) bool {
	if t == abi.TypeArray {
		return CallOn(&bind.ArrayIsSameTyped, a, unsafe.Pointer(&b))[0] != 0
	}
	return CallOn(&bind.DictionaryIsSameTyped, a, unsafe.Pointer(&b))[0] != 0
}

// HasTypedKeys reports whether a Dictionary checks the type of its keys.
func HasTypedKeys(dictionary Words) bool {
	return CallOn(&bind.DictionaryIsTypedKey, dictionary)[0] != 0
}
