// Package advice holds the error that names a fault together with its cure,
// so that `gdbridge doctor` and the command that hits the fault say the same.
package advice

import "fmt"

// Error is a fault that the user can mend.
type Error struct {
	Cause error
	Fix   string
}

// Errorf formats the cause as [fmt.Errorf] does, and attaches the fix.
func Errorf(fix, format string, args ...any) error {
	return &Error{Cause: fmt.Errorf(format, args...), Fix: fix}
}

// Error gives the cause, and the fix on a line of its own.
func (e *Error) Error() string { return e.Cause.Error() + "\n\tfix: " + e.Fix }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }
