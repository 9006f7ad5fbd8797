package codec

// A plain struct crosses as a Dictionary with one String key for each field, by copy.

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
	"github.com/gdbridge/gdbridge/internal/naming"
)

// A layout is the fields of a plain struct, with those of the structs that it embeds.
type layout struct {
	fields    []structField
	index     map[string]int // Into fields, by present and old names.
	rest      *structField   // Takes unknown keys. With no codec, it drops them.
	recursive bool           // The struct contains itself, so a Dictionary that does too would never end.
}

type structField struct {
	naming.Key

	codec  *Codec
	offset uintptr
}

// isPlainStruct reports whether t is a struct that means nothing else to the engine.
func isPlainStruct(t reflect.Type) bool {
	if c, ok := codecs.Load(t); ok {
		return c.(*Codec).Kind == Struct
	}
	return t.Kind() == reflect.Struct && !objects.IsClassType(t) && (t.NumField() == 0 || t.Field(0).Tag.Get("codec") == "")
}

func (d *derivation) classifyStruct(c *Codec, depth int) error {
	c.Type, c.Kind, c.layout = abi.TypeDictionary, Struct, &layout{index: map[string]int{}}
	d.made[c.GoType], d.open = c, append(d.open, c) // Before its fields, which may lead back to it.
	defer func() { d.open = d.open[:len(d.open)-1] }()
	var keys naming.Keys
	if err := d.addFields(c.layout, c.GoType, 0, &keys, depth); err != nil {
		return err
	}
	if keys.Empty() {
		return errors.New("it has no field to make a key of")
	}
	return nil
}

func (d *derivation) addFields(l *layout, t reflect.Type, base uintptr, keys *naming.Keys, depth int) error {
	for i := range t.NumField() {
		f := t.Field(i)
		key, err := naming.KeyOf(f.Name, f.Anonymous, string(f.Tag))
		switch {
		case err != nil || key.Skip:
		case key.Inline && isPlainStruct(f.Type):
			err = d.addFields(l, f.Type, base+f.Offset, keys, depth)
		default:
			if err = keys.Add(f.Name, key); err == nil {
				err = d.addField(l, f, structField{Key: key, offset: base + f.Offset}, depth)
			}
		}
		if err != nil {
			return fmt.Errorf("field %s: %w", f.Name, err)
		}
	}
	return nil
}

func (d *derivation) addField(l *layout, f reflect.StructField, field structField, depth int) (err error) {
	if f.Name != "_" {
		if field.codec, err = d.derive(f.Type, depth+1); err != nil {
			return err
		}
	}
	if field.Rest {
		if c := field.codec; c != nil && (c.Type != abi.TypeDictionary || c.Kind == Struct) {
			return errors.New("the tag rest needs a map or a variant.Dictionary")
		}
		l.rest = &field
		return nil
	}
	for _, name := range append([]string{field.Name}, field.Was...) {
		l.index[name] = len(l.fields)
	}
	l.fields = append(l.fields, field)
	return nil
}

func (c *Codec) structToDictionary(src unsafe.Pointer, depth int) (value.Words, error) {
	if depth >= maxDepth {
		return value.Words{}, errTooDeep
	}
	dictionary := value.NewDictionary(value.Element{}, value.Element{})
	if err := c.layout.write(dictionary, src, depth+1); err != nil {
		value.Destroy(abi.TypeDictionary, dictionary)
		return value.Words{}, err
	}
	return dictionary, nil
}

func (l *layout) write(dictionary value.Words, src unsafe.Pointer, depth int) error {
	for i := range l.fields {
		f := &l.fields[i]
		v, err := f.codec.toVariantOrNull(unsafe.Add(src, f.offset), depth)
		if err != nil {
			return within(err, "key", f.Name)
		}
		key := abi.Variant{Type: abi.TypeString, Data: [2]uint64{text.New(abi.TypeString, f.Name)}}
		value.DictionarySet(dictionary, &key, &v.Bits)
		text.Drop(abi.TypeString, key.Data[0])
		v.Drop()
	}
	if l.rest == nil || l.rest.codec == nil {
		return nil
	}
	rest, err := l.rest.codec.toVariant(unsafe.Add(src, l.rest.offset), depth)
	if err != nil {
		return err
	}
	defer rest.Drop()
	return eachPair(value.Words{rest.Bits.Data[0]}, func(key, v *abi.Variant) error {
		if i, known := l.find(key); known {
			return fmt.Errorf("%w: the rest field has a key of the field %s: remove it there", ErrType, l.fields[i].Name)
		}
		value.DictionarySet(dictionary, key, v)
		return nil
	})
}

func eachPair(dictionary value.Words, visit func(key, v *abi.Variant) error) error {
	keys, values := value.DictionaryPairs(dictionary)
	defer value.Destroy(abi.TypeArray, keys)
	defer value.Destroy(abi.TypeArray, values)
	n := value.ArrayLen(keys)
	names, elements := value.ArrayElements(keys, n), value.ArrayElements(values, n)
	for i := range n {
		if err := visit(&names[i], &elements[i]); err != nil {
			return err
		}
	}
	return nil
}

// find returns the index of a key's field. A script's {hp = 1} has StringNames.
func (l *layout) find(key *abi.Variant) (i int, known bool) {
	if key.Type == abi.TypeString || key.Type == abi.TypeStringName {
		i, known = l.index[text.Read(key.Type, key.Data[0])]
	}
	return i, known
}

func (c *Codec) dictionaryToStruct(dictionary value.Words, dst unsafe.Pointer) error {
	if c.layout.recursive && tooDeep(&abi.Variant{Type: abi.TypeDictionary, Data: [2]uint64{dictionary[0]}}, 0) {
		return errEndless
	}
	whole := reflect.New(c.GoType)
	if err := c.layout.read(dictionary, whole.UnsafePointer(), c.GoType); err != nil {
		return err
	}
	// Sound: Set only copies, and keeps no pointer to dst.
	reflect.NewAt(c.GoType, shim.NoEscape(dst)).Elem().Set(whole.Elem())
	return nil
}

func (l *layout) read(dictionary value.Words, dst unsafe.Pointer, t reflect.Type) error {
	var rest value.Words
	keepsRest := l.rest != nil && l.rest.codec != nil
	if keepsRest {
		rest = value.NewDictionary(value.Element{}, value.Element{})
		defer value.Destroy(abi.TypeDictionary, rest)
	}
	seen := make([]bool, len(l.fields))
	err := eachPair(dictionary, func(key, v *abi.Variant) error {
		switch i, known := l.find(key); {
		case known && seen[i]:
			return fmt.Errorf("%w: the key %s of %v is there under two of its names: remove one", ErrType, l.fields[i].Name, t)
		case known:
			seen[i] = true
			if err := l.fields[i].codec.FromVariant(v, unsafe.Add(dst, l.fields[i].offset)); err != nil {
				return within(err, "key", l.fields[i].Name)
			}
		case l.rest == nil:
			return l.unknownKey(key, t)
		case keepsRest:
			value.DictionarySet(rest, key, v)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i := range l.fields {
		if l.fields[i].Required && !seen[i] {
			return fmt.Errorf("%w: the Dictionary lacks the key %s, which %v requires: add it", ErrType, l.fields[i].Name, t)
		}
	}
	if keepsRest {
		return l.rest.codec.FromNative(shim.NoEscape(unsafe.Pointer(&rest)), unsafe.Add(dst, l.rest.offset))
	}
	return nil
}

func (l *layout) unknownKey(key *abi.Variant, t reflect.Type) error {
	name, err := Stringify(key)
	if err != nil {
		return err
	}
	known := make([]string, len(l.fields))
	for i := range l.fields {
		known[i] = l.fields[i].Name
	}
	return fmt.Errorf("%w: %v has no field for the key %q: use %s, or give a field the tag was= or rest", ErrType, t, name, strings.Join(known, ", "))
}
