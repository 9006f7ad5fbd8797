//go:build go1.28 || !(amd64 || arm64)

package coro

import "unsafe"

func thread() unsafe.Pointer { return nil }
