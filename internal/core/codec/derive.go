package codec

import (
	"errors"
	"fmt"
	"reflect"
)

// A derivation works out the codec of one type. A struct may contain itself, so no other thread sees any of the
// codecs that it makes until all are whole.
type derivation struct {
	made map[reflect.Type]*Codec
	open []*Codec // The structs whose fields are being read, outermost first.
}

func derive(t reflect.Type) (*Codec, error) {
	d := derivation{made: map[reflect.Type]*Codec{}}
	c, err := d.derive(t, 0)
	if err != nil {
		return nil, err
	}
	for t, c := range d.made {
		codecs.Store(t, c)
	}
	return c, nil
}

func (d *derivation) derive(t reflect.Type, depth int) (*Codec, error) {
	if c, ok := codecs.Load(t); ok {
		return c.(*Codec), nil
	}
	if c := d.made[t]; c != nil {
		for _, open := range d.open {
			open.layout.recursive = open.layout.recursive || open == c
		}
		return c, nil
	}
	c := &Codec{GoType: t, Size: t.Size()}
	if isPlainStruct(t) {
		if err := d.classifyStruct(c, depth); err != nil {
			return nil, &structError{t, err}
		}
		return c, nil
	}
	var inner *structError // It says more than the error of the container around it.
	part := func(t reflect.Type) *Codec {
		c, err := d.derive(t, depth+1)
		if e, ok := errors.AsType[*structError](err); ok {
			inner = e
		}
		return c
	}
	// Only a slice or map that contains itself gets this deep.
	if depth <= 32 && c.classify(t, part) {
		d.made[t] = c
		return c, nil
	}
	if inner != nil {
		return nil, inner
	}
	return nil, fmt.Errorf("the engine has no type like %v: use a number, string, bool, class pointer, "+
		"a type from package variant, or a slice, map or struct of those", t)
}

type structError struct {
	t   reflect.Type
	why error
}

func (e *structError) Error() string {
	return fmt.Sprintf("the engine has no type like %v, and it cannot be a Dictionary: %v", e.t, e.why)
}
