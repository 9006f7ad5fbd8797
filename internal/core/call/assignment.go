package call

// The engine has no way to carry a setter's error, so a Set from Go leaves a note here for the setter to fill in.
// Failing the engine's call instead would abort a script that makes the same assignment.

import (
	"slices"
	"sync"
	"sync/atomic"
)

// An Assignment is a Set in progress on an object of a Go class.
type Assignment struct {
	// Err is the setter's refusal. The setter writes it, maybe on the main thread, while Set waits for the engine.
	Err error

	instance uint64
	property string
	claimed  bool
}

var (
	assignmentMu sync.Mutex // Guards assignments, and the claimed of each.
	assignments  []*Assignment
	assigning    atomic.Int32 // The length of assignments, so that other callers of a setter take no lock.
)

// BeginAssignment notes a Set of a property of the object with this handle. Follow it with End.
func BeginAssignment(instance uint64, property string) *Assignment {
	a := &Assignment{instance: instance, property: property}
	assignmentMu.Lock()
	defer assignmentMu.Unlock()
	assignments = append(assignments, a)
	assigning.Add(1)
	return a
}

// End removes the note.
func (a *Assignment) End() {
	assignmentMu.Lock()
	defer assignmentMu.Unlock()
	assignments = slices.DeleteFunc(assignments, func(other *Assignment) bool { return other == a })
	assigning.Add(-1)
}

// ClaimAssignment returns the Set that a setter is about to serve, or nil if its caller is another.
func ClaimAssignment(instance uint64, property string) *Assignment {
	if assigning.Load() == 0 {
		return nil
	}
	assignmentMu.Lock()
	defer assignmentMu.Unlock()
	for _, a := range slices.Backward(assignments) {
		if !a.claimed && a.instance == instance && a.property == property {
			a.claimed = true
			return a
		}
	}
	return nil
}
