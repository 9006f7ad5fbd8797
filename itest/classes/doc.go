// Package classes tests Go classes in the engine.
package classes

//go:generate go run ./internal/roundtripgen
