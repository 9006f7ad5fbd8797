// Package wrapped says which engine object a Go value stands for, what state
// that object is in, and who owns it.
//
// One engine object is one Go value, and one more for a Go script. Every call checks that the object still
// exists, on release engines too, so using a freed one is a panic that matches
// [ErrFreed] and never touches its memory.
//
// The functions here are safe for concurrent use, and accept nil.
package wrapped

import (
	"fmt"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// Wrapped is the link to an engine object, and the first field of every class.
// Its zero value is [Uninitialized]. It must not be copied, so classes are used by pointer.
type Wrapped = objects.Wrapped

// Object is a pointer to any engine class or Go class.
type Object = objects.Any

// The errors that a refused call's panic matches.
var (
	// ErrFreed is for an object that no longer exists.
	ErrFreed = objects.ErrFreed
	// ErrNil is for nil where the engine needs an object.
	ErrNil = objects.ErrNil
	// ErrUninitialized is for a value made by new or a literal instead of godot.New.
	ErrUninitialized = objects.ErrUninitialized
	// ErrWrongThread is for a call off the main thread on the scene tree or a node in it.
	ErrWrongThread = objects.ErrWrongThread
)

// State is a stage in an object's life.
type State int

// The states, in order.
const (
	Uninitialized State = iota // No engine object: nil, or a zero value.
	Constructing               // Pre-initialisation: the engine is building the native part.
	Initializing               // OnInit and the post-initialise notification are running.
	Active                     // In ordinary use.
	Destructing                // Being freed; its methods still work.
	Freed                      // Gone; any call panics.
)

// String returns the state's name in lower case.
func (s State) String() string {
	if s < Uninitialized || s > Freed {
		return fmt.Sprintf("State(%d)", int(s))
	}
	return [...]string{"uninitialized", "constructing", "initializing", "active", "destructing", "freed"}[s]
}

// StateOf returns the state of o.
func StateOf(o Object) State { return State(objects.StateOf(objects.Unwrap(o))) }

// Same reports whether a and b stand for one object, whatever their static types, or are both nil. Unlike ==, it
// also knows a pointer that was taken before the object's Go script came or went.
func Same(a, b Object) bool { return objects.Same(objects.Unwrap(a), objects.Unwrap(b)) }

// ClassName returns the name of o's class, even after o is freed. It is empty if o is uninitialised.
func ClassName(o Object) string {
	w := objects.Unwrap(o)
	if objects.StateOf(w) == objects.Uninitialized {
		return ""
	}
	return objects.ClassOf(w).Name
}

// Owned reports whether Go holds a count of o, and so keeps it alive. That is
// never so for an object that is not RefCounted, nor after its last ref.Ref is released.
func Owned(o Object) bool { return objects.Owned(objects.Unwrap(o)) }
