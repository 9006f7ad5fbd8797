// Package memory allocates outside Go's heap: from the engine while it is loaded,
// and from libc otherwise, so code that uses it can be tested without an engine.
//
// Go's collector neither scans nor frees this memory. Each block is freed by
// hand, and types that contain Go pointers are refused.
//
//   - [New] and [NewArray] make typed values on the heap; [AllocStatic] gives raw bytes.
//   - [NewIn] and [NewArrayIn] take an [Allocator]: a tagged [Heap], an [Arena], a [Stack] or a [Pool].
//   - [Usage], [Sites], [TakeSnapshot] and [WriteProfile] tell where the memory is.
//
// A debug library records where each block was allocated, names that site when the
// block is misused, and reports leaks when the engine exits.
//
// Functions are safe for concurrent use. Arenas, stacks and pools are not.
package memory
