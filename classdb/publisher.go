package classdb

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// publisher holds the arguments of one class's registration calls, which the engine copies.
// They are on the heap until release, so their addresses can travel as integers.
type publisher struct {
	class *class
	kept  []any
	drops []func()
}

func keep[T any](p *publisher, v T) *T {
	p.kept = append(p.kept, &v)
	return &v
}

func (p *publisher) release() {
	for _, drop := range p.drops {
		drop()
	}
	p.kept, p.drops = nil, nil
}

// add calls an interface function whose first arguments are the library and the class.
func (p *publisher) add(f abi.Function, args ...uintptr) {
	shim.Call(f, append([]uintptr{shim.C.Library(), p.name(p.class.Name)}, args...)...)
}

func (p *publisher) text(t abi.Type, s string) unsafe.Pointer {
	v := keep(p, text.New(t, s))
	p.drops = append(p.drops, func() { text.Drop(t, *v) })
	return unsafe.Pointer(v)
}

func (p *publisher) name(s string) uintptr { return uintptr(p.text(abi.TypeStringName, s)) }

func (p *publisher) info(info PropertyInfo) abi.PropertyInfo {
	texts := keep(p, infoTexts{})
	p.drops = append(p.drops, texts.drop)
	return info.encode(texts)
}

func (p *publisher) params(params []Param) unsafe.Pointer {
	infos := keep(p, make([]abi.PropertyInfo, len(params)))
	for i := range params {
		(*infos)[i] = p.info(params[i].info(godot.PropertyUsageDefault))
	}
	return unsafe.Pointer(unsafe.SliceData(*infos))
}

func (p *publisher) noMetadata(n int) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(*keep(p, make([]int32, n))))
}

func (p *publisher) variant(v reflect.Value) *abi.Variant {
	source, out := reflect.New(v.Type()), keep(p, abi.Variant{})
	source.Elem().Set(v)
	codec.Check(codec.Must(v.Type()).ReturnVariant(source.UnsafePointer(), out))
	keep(p, source)
	p.drops = append(p.drops, func() { value.Drop(out) })
	return out
}
