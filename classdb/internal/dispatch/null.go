package dispatch

import "github.com/gdbridge/gdbridge/internal/core/abi"

// ObjectifyNull turns a result that is a null Variant into a null object, which no Go value stands for.
func (f Frame) ObjectifyNull() {
	if v := (*abi.Variant)(f.ret); v.Type == abi.TypeNil {
		*v = abi.Variant{Type: abi.TypeObject}
	}
}
