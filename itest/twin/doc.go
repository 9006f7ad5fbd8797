// Package twin holds one class in Go and in GDScript to the same behaviour, apart from the rows of docs/differences.md.
package twin

//go:generate go run ./internal/twingen
