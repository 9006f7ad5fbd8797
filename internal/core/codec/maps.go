package codec

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// An entry is a key and its value, both addressable.
type entry struct{ key, elem reflect.Value }

func (c *Codec) newEntry() entry {
	return entry{reflect.New(c.Key.GoType).Elem(), reflect.New(c.Elem.GoType).Elem()}
}

func (c *Codec) mapToDictionary(src unsafe.Pointer, depth int) (value.Words, error) {
	if depth >= maxDepth {
		return value.Words{}, errTooDeep
	}
	// A map is one pointer, and the copy keeps reflect away from the caller's stack.
	header := *(*unsafe.Pointer)(src)
	m := reflect.NewAt(c.GoType, unsafe.Pointer(&header)).Elem()
	var entries []entry
	for it := m.MapRange(); it.Next(); {
		e := c.newEntry()
		e.key.SetIterKey(it)
		e.elem.SetIterValue(it)
		entries = append(entries, e)
	}
	// A Dictionary keeps its order, and a saved file should not change for no reason.
	slices.SortFunc(entries, func(a, b entry) int { return compareKeys(a.key, b.key) })
	return c.dictionaryOf(entries, depth)
}

func compareKeys(a, b reflect.Value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	}
	return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b))
}

// dictionaryOf returns a Dictionary of the codec's type, which the caller must destroy.
func (c *Codec) dictionaryOf(entries []entry, depth int) (value.Words, error) {
	dictionary, err := c.empty()
	if err != nil {
		return dictionary, err
	}
	var freed freedKeys
	for _, e := range entries {
		key, elem := e.key.Addr().UnsafePointer(), e.elem.Addr().UnsafePointer()
		if address, is := c.Key.freedAt(key); !is {
			err = c.setPair(dictionary, key, elem, depth+1)
		} else if bits, ok := freed.add(address, c.Key.Type != abi.TypeNil); ok {
			err = c.setValue(dictionary, &bits, elem, depth+1)
		}
		if err != nil {
			value.Destroy(abi.TypeDictionary, dictionary)
			return value.Words{}, within(err, "key", e.key)
		}
	}
	return dictionary, nil
}

// SetPair stores a key and a value of the codec's Key and Elem types in a Dictionary.
func (c *Codec) SetPair(dictionary value.Words, key, elem unsafe.Pointer) error {
	address, freed := c.Key.freedAt(key)
	switch {
	case !freed:
		return c.setPair(dictionary, key, elem, 0)
	case value.HasTypedKeys(dictionary):
		return fmt.Errorf("a key for a typed Dictionary: %w: test it with godot.Alive first", objects.ErrFreed)
	}
	bits := value.FreedBits(address)
	return c.setValue(dictionary, &bits, elem, 0)
}

func (c *Codec) setPair(dictionary value.Words, key, elem unsafe.Pointer, depth int) error {
	k, err := c.Key.toVariant(key, depth)
	if err != nil {
		return err
	}
	defer k.Drop()
	return c.setValue(dictionary, &k.Bits, elem, depth)
}

func (c *Codec) setValue(dictionary value.Words, key *abi.Variant, elem unsafe.Pointer, depth int) error {
	v, err := c.Elem.toVariantOrNull(elem, depth)
	if err != nil {
		return err
	}
	defer v.Drop()
	if !value.DictionarySet(dictionary, key, &v.Bits) {
		return fmt.Errorf("%w: the Dictionary is read-only, or is typed and refuses a %s for a %s: use a copy, or its own types",
			ErrType, v.Bits.Type.Name(), key.Type.Name())
	}
	return nil
}

// entriesOf converts a Dictionary's entries to the codec's Key and Elem types.
func (c *Codec) entriesOf(dictionary value.Words) ([]entry, error) {
	keys, values := value.DictionaryPairs(dictionary)
	defer value.Destroy(abi.TypeArray, keys)
	defer value.Destroy(abi.TypeArray, values)
	raw := value.ArrayElements(keys, value.ArrayLen(keys))
	hasNull := slices.ContainsFunc(raw, func(key abi.Variant) bool { return key.Type == abi.TypeNil })
	entries := make([]entry, len(raw))
	for i := range raw {
		e := c.newEntry()
		if err := c.Key.keyFromVariant(&raw[i], e.key.Addr().UnsafePointer(), hasNull); err != nil {
			return nil, within(err, "key", i)
		}
		if err := c.Elem.FromVariant(value.ArrayAt(values, i), e.elem.Addr().UnsafePointer()); err != nil {
			return nil, within(err, "key", e.key)
		}
		entries[i] = e
	}
	return entries, nil
}

func (c *Codec) dictionaryToMap(dictionary value.Words, dst unsafe.Pointer) error {
	entries, err := c.entriesOf(dictionary)
	if err != nil {
		return err
	}
	m := reflect.MakeMapWithSize(c.GoType, len(entries))
	for _, e := range entries {
		m.SetMapIndex(e.key, e.elem)
	}
	*(*unsafe.Pointer)(dst) = m.UnsafePointer()
	return nil
}

func (c *Codec) retypeDictionary(source value.Words, dst unsafe.Pointer) error {
	entries, err := c.entriesOf(source)
	if err != nil {
		return err
	}
	typed, err := c.dictionaryOf(entries, 0)
	if err == nil {
		*(**value.Cell)(dst) = value.Own(c.Type, typed)
	}
	return err
}
