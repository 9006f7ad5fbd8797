package codec

import (
	"errors"
	"fmt"
	"math"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// The causes of a failed conversion.
var (
	ErrType  = errors.New("wrong type")
	ErrRange = errors.New("out of range")
)

// maxDepth is how deep slices and maps may nest. It is also the most that the engine will serialise.
const maxDepth = 1024

var errTooDeep = fmt.Errorf("%w: slices and maps are nested more than %d deep: see that none contains itself", ErrRange, maxDepth)

// within says where in a container err is, unless the path would be as long as the limit on nesting.
func within(err error, part string, which any) error {
	if errors.Is(err, errTooDeep) {
		return err
	}
	return fmt.Errorf("%s %v: %w", part, which, err)
}

func (c *Codec) typeError(got string) error { return TypeError(got, c.Name()) }

// TypeError is the error of a value whose type or class does not convert.
func TypeError(got, needed string) error {
	return fmt.Errorf("%w: got %s where %s is needed", ErrType, got, needed)
}

func rangeError(number any, to any) error {
	return fmt.Errorf("%w: %v does not fit %v: pass a number that does, or use a wider type", ErrRange, number, to)
}

// ArgumentError says that err is about argument i, counted from 0.
func ArgumentError(i int, err error) error { return fmt.Errorf("argument %d: %w", i+1, err) }

// CallError returns the error of a Variant call to what, or nil.
func CallError(e abi.CallError, what string, args []abi.Variant) error {
	switch e.Error {
	case abi.CallOk:
		return nil
	case abi.CallErrorInvalidMethod:
		return fmt.Errorf("%s: there is no such method: check the name, which is in snake_case", what)
	case abi.CallErrorInvalidArgument:
		got := "a value"
		if e.Argument >= 0 && int(e.Argument) < len(args) {
			v := args[e.Argument]
			if v.Type == abi.TypeFloat && abi.Type(e.Expected) == abi.TypeInt {
				// The type converts, so a Go function has refused the number.
				return fmt.Errorf("%s: %w", what, ArgumentError(int(e.Argument), rangeError(math.Float64frombits(v.Data[0]), "its Go type")))
			}
			got = v.Type.Name()
		}
		return fmt.Errorf("%s: argument %d: %w: got %s where %s is needed", what, e.Argument+1, ErrType, got, abi.Type(e.Expected).Name())
	case abi.CallErrorTooManyArguments:
		return fmt.Errorf("%s: too many arguments: pass at most %d", what, e.Expected)
	case abi.CallErrorTooFewArguments:
		return fmt.Errorf("%s: too few arguments: pass at least %d", what, e.Expected)
	case abi.CallErrorInstanceIsNull:
		return fmt.Errorf("%s: %w, or was freed", what, objects.ErrNil)
	}
	return fmt.Errorf("%s: the method would change a constant value: call it on a copy", what)
}
