package classdb

import (
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/internal/core/codec"
)

// Call is a call from the engine, as generated glue sees it. It is valid only inside the function that received it.
//
// For speed, the functions that take one trust that their type argument is the Type of the matching [Param].
type Call dispatch.Frame

// Arg returns argument i, or its default. The caller may keep it. If the argument does not convert, Arg
// does not return, and the engine gets the error.
func Arg[T any](c Call, i int) T {
	if p := dispatch.Frame(c).PlainArg(i); p != nil {
		return *(*T)(p)
	}
	if p := dispatch.Frame(c).InlineArg(i); p != nil {
		return *(*T)(p)
	}
	if fallback, ok := dispatch.Frame(c).Default(i).(func() T); ok {
		return fallback()
	}
	var value T
	dispatch.Frame(c).Read(i, codec.Target(&value))
	return value
}

// Rest returns the arguments for a variadic parameter, as [Arg] does.
func Rest[T any](c Call) []T {
	first, end := dispatch.Frame(c).Rest()
	if first == end {
		return nil
	}
	rest := make([]T, end-first)
	for i := range rest {
		dispatch.Frame(c).Read(first+i, unsafe.Pointer(&rest[i]))
	}
	return rest
}

// Return gives the caller its result.
func Return[T any](c Call, result T) {
	if p := dispatch.Frame(c).PlainResult(); p != nil {
		*(*T)(p) = result
		return
	}
	if p := dispatch.Frame(c).InlineResult(); p != nil {
		*(*T)(p) = result
		return
	}
	dispatch.Frame(c).Write(codec.Source(&result))
	runtime.KeepAlive(result)
}

// ReturnField is [Return] for a property's field. It first creates a zero Array or Dictionary, so that the field sees
// what the caller puts in.
func ReturnField[T any](c Call, field *T) {
	dispatch.Frame(c).Share(unsafe.Pointer(field))
	dispatch.Frame(c).Write(unsafe.Pointer(field))
}

// Failed reports whether err is not nil. If so, it logs err and gives the caller the default result.
func Failed(c Call, err error) bool {
	if err != nil {
		dispatch.Frame(c).Fail(err)
	}
	return err != nil
}
