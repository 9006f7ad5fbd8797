package codec

import (
	"reflect"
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

func (c *Codec) sliceToArray(src unsafe.Pointer, depth int) (value.Words, error) {
	if depth >= maxDepth {
		return value.Words{}, errTooDeep
	}
	of, err := c.Elem.element()
	if err != nil {
		return value.Words{}, err
	}
	first, n := sliceAt(src)
	array := value.NewArray(of, n)
	elements := value.ArrayElements(array, n)
	for i := range elements {
		if err := c.Elem.assign(unsafe.Add(first, uintptr(i)*c.Elem.Size), &elements[i], depth+1); err != nil {
			value.Destroy(abi.TypeArray, array)
			return value.Words{}, within(err, "element", i)
		}
	}
	return array, nil
}

func (c *Codec) arrayToSlice(array value.Words, dst unsafe.Pointer) error {
	n := value.ArrayLen(array)
	first := c.newElements(n)
	read := c.Elem.FromVariant
	if c.Kind == PackedSlice {
		read = c.Elem.packedFromVariant
	}
	for i := range n {
		if err := read(value.ArrayAt(array, i), unsafe.Add(first, uintptr(i)*c.Elem.Size)); err != nil {
			return within(err, "element", i)
		}
	}
	storeSlice(dst, first, n)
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
	typed, err := through.sliceToArray(p, 0)
	if err == nil {
		*(**value.Cell)(dst) = value.Own(c.Type, typed)
	}
	return err
}
