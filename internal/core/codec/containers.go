package codec

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// sliceAt returns the first element and the length of any slice.
func sliceAt(p unsafe.Pointer) (unsafe.Pointer, int) {
	s := *(*[]byte)(p)
	return unsafe.Pointer(unsafe.SliceData(s)), len(s)
}

func storeSlice(dst, first unsafe.Pointer, n int) {
	type header struct {
		data     unsafe.Pointer
		len, cap int
	}
	*(*header)(dst) = header{first, n, n}
}

func (c *Codec) newElements(n int) unsafe.Pointer {
	if n == 0 {
		return nil
	}
	return reflect.MakeSlice(c.GoType, n, n).UnsafePointer()
}

func (c *Codec) packSlice(src unsafe.Pointer) value.Words {
	first, n := sliceAt(src)
	if n == 0 {
		return value.Words{}
	}
	packed := value.NewPacked(c.Type, n)
	data, _ := value.PackedData(packed)
	if c.Type != abi.TypePackedStringArray {
		Move(data, first, uintptr(n)*c.Elem.Size)
		return packed
	}
	for i, s := range *(*[]string)(src) {
		unsafe.Slice((*uint64)(data), n)[i] = text.New(abi.TypeString, s)
	}
	return packed
}

func (c *Codec) unpackSlice(packed [2]uint64, dst unsafe.Pointer) {
	data, n := value.PackedData(value.Words{packed[0], packed[1]})
	first := c.newElements(n)
	if c.Type == abi.TypePackedStringArray {
		for i, s := range unsafe.Slice((*uint64)(data), n) {
			unsafe.Slice((*string)(first), n)[i] = text.Read(abi.TypeString, s)
		}
	} else {
		Move(first, data, uintptr(n)*c.Elem.Size)
	}
	storeSlice(dst, first, n)
}

func (c *Codec) sliceToArray(src unsafe.Pointer) (value.Words, error) {
	of, err := c.Elem.element()
	if err != nil {
		return value.Words{}, err
	}
	first, n := sliceAt(src)
	array := value.NewArray(of, n)
	elements := value.ArrayElements(array, n)
	for i := range elements {
		if err := c.Elem.ReturnVariant(unsafe.Add(first, uintptr(i)*c.Elem.Size), &elements[i]); err != nil {
			value.Destroy(abi.TypeArray, array)
			return value.Words{}, fmt.Errorf("element %d: %w", i, err)
		}
	}
	return array, nil
}

func (c *Codec) arrayToSlice(array value.Words, dst unsafe.Pointer) error {
	n := value.ArrayLen(array)
	first := c.newElements(n)
	for i := range n {
		if err := c.Elem.FromVariant(value.ArrayAt(array, i), unsafe.Add(first, uintptr(i)*c.Elem.Size)); err != nil {
			return fmt.Errorf("element %d: %w", i, err)
		}
	}
	storeSlice(dst, first, n)
	return nil
}

func (c *Codec) mapToDictionary(src unsafe.Pointer) (value.Words, error) {
	dictionary, err := c.empty()
	if err != nil {
		return dictionary, err
	}
	// A map is one pointer, and the copy keeps reflect away from the caller's stack.
	header := *(*unsafe.Pointer)(src)
	m := reflect.NewAt(c.GoType, unsafe.Pointer(&header)).Elem()
	var pairs [][2]reflect.Value
	for it := m.MapRange(); it.Next(); {
		pair := [2]reflect.Value{reflect.New(c.Key.GoType).Elem(), reflect.New(c.Elem.GoType).Elem()}
		pair[0].SetIterKey(it)
		pair[1].SetIterValue(it)
		pairs = append(pairs, pair)
	}
	// A Dictionary keeps its order, and a saved file should not change for no reason.
	slices.SortFunc(pairs, func(a, b [2]reflect.Value) int { return compareKeys(a[0], b[0]) })
	for _, pair := range pairs {
		if err := c.SetPair(dictionary, pair[0].Addr().UnsafePointer(), pair[1].Addr().UnsafePointer()); err != nil {
			value.Destroy(abi.TypeDictionary, dictionary)
			return value.Words{}, fmt.Errorf("key %v: %w", pair[0], err)
		}
	}
	return dictionary, nil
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

// SetPair stores a key and a value of the codec's Key and Elem types in a Dictionary.
func (c *Codec) SetPair(dictionary value.Words, key, elem unsafe.Pointer) error {
	k, err := c.Key.ToVariant(key)
	if err != nil {
		return err
	}
	defer k.Drop()
	v, err := c.Elem.toVariantOrNull(elem)
	if err != nil {
		return err
	}
	defer v.Drop()
	if !value.DictionarySet(dictionary, &k.Bits, &v.Bits) {
		return fmt.Errorf("%w: the Dictionary is read-only, or is typed and refuses a %s for a %s: use a copy, or its own types",
			ErrType, v.Bits.Type.Name(), k.Bits.Type.Name())
	}
	return nil
}

func (c *Codec) dictionaryToMap(dictionary value.Words, dst unsafe.Pointer) error {
	keys, values := value.DictionaryPairs(dictionary)
	defer value.Destroy(abi.TypeArray, keys)
	defer value.Destroy(abi.TypeArray, values)
	n := value.ArrayLen(keys)
	m := reflect.MakeMapWithSize(c.GoType, n)
	for i := range n {
		key, elem := reflect.New(c.Key.GoType), reflect.New(c.Elem.GoType)
		if err := c.Key.FromVariant(value.ArrayAt(keys, i), key.UnsafePointer()); err != nil {
			return fmt.Errorf("key %d: %w", i, err)
		}
		if err := c.Elem.FromVariant(value.ArrayAt(values, i), elem.UnsafePointer()); err != nil {
			return fmt.Errorf("key %v: %w", key.Elem(), err)
		}
		m.SetMapIndex(key.Elem(), elem.Elem())
	}
	*(*unsafe.Pointer)(dst) = m.UnsafePointer()
	return nil
}

// shareCell shares the value, except that a container of another type is copied into one of the codec's, as the engine does.
func (c *Codec) shareCell(src, dst unsafe.Pointer) error {
	if c.Elem == nil {
		*(**value.Cell)(dst) = value.Copy(c.Type, src)
		return nil
	}
	source := value.Words{*(*uint64)(src)}
	model, err := c.empty()
	if err != nil {
		return err
	}
	same := value.SameTyped(c.Type, source, model)
	value.Destroy(c.Type, model)
	if same {
		*(**value.Cell)(dst) = value.Copy(c.Type, src)
		return nil
	}
	through := &Codec{Kind: Slice, Type: c.Type, GoType: reflect.SliceOf(c.Elem.GoType), Elem: c.Elem}
	if c.Key != nil {
		return c.retypeDictionary(source, dst)
	}
	p := reflect.New(through.GoType).UnsafePointer()
	if err := through.arrayToSlice(source, p); err != nil {
		return err
	}
	typed, err := through.sliceToArray(p)
	if err == nil {
		*(**value.Cell)(dst) = value.Own(c.Type, typed)
	}
	return err
}

func (c *Codec) retypeDictionary(source value.Words, dst unsafe.Pointer) error {
	keys, values := value.DictionaryPairs(source)
	defer value.Destroy(abi.TypeArray, keys)
	defer value.Destroy(abi.TypeArray, values)
	var typed *value.Cell
	c.CellAt(unsafe.Pointer(&typed))
	for i := range value.ArrayLen(keys) {
		key, elem := reflect.New(c.Key.GoType).UnsafePointer(), reflect.New(c.Elem.GoType).UnsafePointer()
		err := c.Key.FromVariant(value.ArrayAt(keys, i), key)
		if err == nil {
			err = c.Elem.FromVariant(value.ArrayAt(values, i), elem)
		}
		if err == nil {
			err = c.SetPair(typed.Words(), key, elem)
		}
		if err != nil {
			return fmt.Errorf("entry %d: %w", i, err)
		}
	}
	*(**value.Cell)(dst) = typed
	return nil
}
