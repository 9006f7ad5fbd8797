package twin

import (
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// A member is what the subject does with one of its types, beyond the generated method and property.
type member struct {
	closure  func() variant.Callable
	listen   func()
	announce func()
	adopt    func(variant.Variant) error
}

func memberOf[T any](s godot.AnyNode, field *T, sent godot.Signal1[T]) member {
	keep := func(x T) T { *field = x; return x }
	return member{
		closure:  func() variant.Callable { return variant.NewCallable(keep) },
		listen:   func() { sent.Connect(s, func(x T) { keep(x) }) },
		announce: func() { sent.Emit(*field) },
		adopt: func(v variant.Variant) error {
			x, err := variant.As[T](v)
			if err == nil {
				keep(x)
			}
			return err
		},
	}
}
