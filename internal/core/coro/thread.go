//go:build !go1.28 && (amd64 || arm64)

package coro

import "unsafe"

// thread returns the runtime's record of this thread. Its place is no promise of Go's, so the build tags name what is tested.
func thread() unsafe.Pointer
