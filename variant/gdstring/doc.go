// Package gdstring has the engine's String and StringName methods as functions of a Go string.
//
// Use it where the result must be the engine's, as for res:// paths, node names and natural ordering. Each call
// converts its strings, so package strings is faster. Positions and lengths count Unicode code points, not bytes.
// The functions need a loaded engine, and are safe on any goroutine.
package gdstring
