// Package values tests how values cross between Go and the engine.
package values
