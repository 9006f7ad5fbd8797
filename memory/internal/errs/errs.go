// Package errs holds the kinds of error that package memory exports, so that its
// internal packages can return them.
package errs

import (
	"errors"
	"fmt"
)

// Package memory documents each of these.
var (
	ErrInvalid     = errors.New("invalid argument")
	ErrOutOfMemory = errors.New("out of memory")
	ErrPointers    = errors.New("type contains Go pointers")
	ErrDoubleFree  = errors.New("double free")
	ErrForeign     = errors.New("foreign pointer")
	ErrMismatch    = errors.New("mismatched free")
	ErrCorrupt     = errors.New("memory overwritten")
	ErrStale       = errors.New("use after release")
	ErrLeak        = errors.New("leak")
)

// New returns an error that wraps kind.
func New(kind error, format string, args ...any) error {
	return fmt.Errorf("memory: %w: %s", kind, fmt.Sprintf(format, args...))
}
