// Package gdbridge is the cgo boundary between Go and Godot 4: the library's
// entry point, C shims over the engine's function table, and the engine's
// callbacks into Go.
//
// There is nothing here to call. To write a game, start with package
// [github.com/gdbridge/gdbridge/godot].
package gdbridge

//go:generate go run ./internal/gen/abigen
