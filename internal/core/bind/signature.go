package bind

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// A Signature is a parsed description.
//
// Result and Args are type words: a built-in type's name, Variant, Error, pointer, "[]" before a word for a typed
// Array, or Object or Ref (one that comes with a count), which may be followed by ":Class", and by "!" if it is required.
type Signature struct {
	Name    string // "Class.method", or a global function's name.
	Mutates bool   // The name ended in "!": a built-in method that changes its receiver.
	Hash    uint32
	Result  string // Empty for the word void.
	Args    []string
}

// Parse reads a description.
func Parse(description string) (Signature, error) {
	malformed := func(why string) (Signature, error) {
		return Signature{}, fmt.Errorf("gdbridge: the method description %q has %s: regenerate it", description, why)
	}
	words := strings.Fields(description)
	if len(words) < 3 || len(words) > 3+abi.MaxArgs {
		return malformed("too few or too many words")
	}
	hash, err := strconv.ParseUint(words[1], 10, 32)
	if err != nil {
		return malformed("no hash")
	}
	s := Signature{Hash: uint32(hash), Args: words[3:]}
	s.Name, s.Mutates = strings.CutSuffix(words[0], "!")
	types := s.Args
	if words[2] != "void" {
		s.Result, types = words[2], words[2:]
	}
	for _, word := range types {
		if _, ok := typeOf(word); !ok {
			return malformed("the unknown type " + word)
		}
	}
	return s, nil
}

// typeOf returns the engine's type for a word. Nil stands for Variant.
func typeOf(word string) (abi.Type, bool) {
	if element, ok := strings.CutPrefix(word, "[]"); ok {
		_, ok = typeOf(element)
		return abi.TypeArray, ok
	}
	switch word, _, _ = strings.Cut(strings.TrimSuffix(word, "!"), ":"); word {
	case "Object", "Ref":
		return abi.TypeObject, true
	case "Variant":
		return abi.TypeNil, true
	case "Error", "pointer":
		return abi.TypeInt, true
	}
	return abi.TypeNamed(word)
}

// Receiver returns the type that a built-in method belongs to.
func (s *Signature) Receiver() abi.Type {
	owner, _, _ := strings.Cut(s.Name, ".")
	t, _ := abi.TypeNamed(owner)
	return t
}

// layout tells the shims how to copy each argument, and how to prepare the result.
func (s *Signature) layout() abi.Method {
	m := abi.Method{Count: uint8(len(s.Args))}
	for i, word := range s.Args {
		if t, _ := typeOf(word); t.IsText() {
			m.Args[i] = text.Kind(t)
		} else {
			m.Args[i] = uint8(t.Size())
		}
	}
	switch t, _ := typeOf(s.Result); {
	case t.IsText():
		m.Result = text.Kind(t)
	case t == abi.TypeObject:
		m.Result = abi.ResultObject
	case t == abi.TypeArray:
		m.Result = abi.ResultArray
	case t == abi.TypeDictionary:
		m.Result = abi.ResultDictionary
	}
	return m
}
