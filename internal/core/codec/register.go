package codec

// The Go types of the engine's values are public, and so lie above this package. Packages variant (types.go) and
// godot (object.go) name them here from their init functions, and afterwards all of this is only read.

import (
	"errors"
	"reflect"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

var (
	natural    [abi.TypeVariantMax]*Codec
	objectType = reflect.TypeFor[objects.Wrapped]()
	errorCodes interface {
		from(code int64) error
		to(err error) int64
	}
)

func init() {
	Register[bool](abi.TypeBool, Plain)
	Register[int64](abi.TypeInt, Plain)
	Register[float64](abi.TypeFloat, Plain)
	Register[string](abi.TypeString, Text)
}

// Register makes T the Go type of the engine type t.
func Register[T any](t abi.Type, kind Kind) {
	goType := reflect.TypeFor[T]()
	natural[t] = &Codec{Kind: kind, Type: t, GoType: goType, Size: goType.Size()}
	codecs.Store(goType, natural[t])
}

// Natural returns the codec of the Go type that stands for t, which must not be Object. Nil gives Variant's.
func Natural(t abi.Type) *Codec { return natural[t] }

// RegisterObject makes *T the type that an object of an engine class has in an `any`.
func RegisterObject[T any]() { objectType = reflect.TypeFor[T]() }

type errorCode interface {
	~int64
	error
}

// RegisterError makes E the Go type of the engine's error codes. Any other Go error crosses as the code other.
func RegisterError[E errorCode](other E) { errorCodes = codesOf[E]{other} }

type codesOf[E errorCode] struct{ other E }

func (codesOf[E]) from(code int64) error { return E(code) }

func (c codesOf[E]) to(err error) int64 {
	if code, ok := errors.AsType[E](err); ok {
		return int64(code)
	}
	return int64(c.other)
}

// FromCode returns the Go error for an error code, which is nil for OK.
func FromCode(code int64) error {
	if code == 0 {
		return nil
	}
	return errorCodes.from(code)
}

// ToCode is the inverse of FromCode.
func ToCode(err error) int64 {
	if err == nil {
		return 0
	}
	return errorCodes.to(err)
}
