package api

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// as converts v, and stops the test if it cannot.
func as[T any](t *testing.T, v variant.Variant) T {
	t.Helper()
	x, err := variant.As[T](v)
	require.NoError(t, err)
	return x
}

// panicOf returns what fn panics with, or nil.
func panicOf(fn func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case error:
			err = r
		default:
			err = fmt.Errorf("%v", r)
		}
	}()
	fn()
	return nil
}

// onMain runs a loop of many engine calls where each is cheap. fn must not use require.
func onMain(t *testing.T, fn func()) {
	t.Helper()
	require.NoError(t, godot.OnMain(fn))
}
