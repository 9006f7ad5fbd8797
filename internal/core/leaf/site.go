package leaf

import "github.com/gdbridge/gdbridge/internal/core/abi"

// A Site is what Cross needs.
type Site struct {
	Turns      *abi.Turns
	MainThread uintptr     // The address of the main thread's id.
	Serve      func() bool // It serves the innermost message, and returns false to end the wait.
}

// Declined is Cross's status when the caller is not on the main thread, or it is not Go's turn.
const Declined abi.Status = 0xff
