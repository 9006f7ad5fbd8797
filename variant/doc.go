// Package variant has the engine's value types: maths, names, containers,
// packed arrays, [Callable] and [Variant].
//
// The maths types and names are plain Go values that need no engine. The other
// types hold an engine value, which stays alive while Go can reach it and is
// released afterwards; there is nothing to free. Their zero values are empty and ready to use.
//
// Copying one of those Go values gives a second name for the same container, as
// copying a map does. A zero value gets its container on the first write, so
// copies made before that are separate. Many goroutines may read a container at
// once, but a write needs the caller's lock.
//
// # Strings
//
// A Go string crosses as UTF-8. Each NUL and each byte of invalid UTF-8 arrives as U+FFFD.
package variant
