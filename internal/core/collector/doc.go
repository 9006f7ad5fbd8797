// Package collector links Go's garbage collector to the engine's reference counts.
//
// At the end of each frame (frame.go) it does three things:
//
//  1. It releases the objects and values that Go's collector has found unreachable, and leaves new ones for it to find.
//  2. The pacer starts Go's collector, in the background, when memory that only the engine sees calls for it.
//  3. The cycle collector watches for growth (growth.go), and advances its pass if one is under way.
//
// A frame waits for Go's collector only if memory would otherwise grow without bound, and tells life.Paused why.
//
// # Cycles
//
// Any collection frees a cycle of private objects (see package objects). The rest of this is for other cycles.
//
// A pass (pass.go) builds a graph of members: the RefCounted objects that Go holds, and those that they link to through
// script variables and metadata. A member's count is explained if it is just Go's one plus the links from other members.
// A member whose count is not, and all that it links to, is held from outside. The rest are suspects.
//
// Go's pointers are not counted, so counts cannot show whether the program still reaches a suspect. Go's collector
// decides that in the verdict (verdict.go), with the engine's links copied into Go's heap so that it follows them too.
//
// The game runs between the steps of a pass, so the graph is only a guess. The verdict checks again all that it relies on.
//
// # Threads
//
// Everything here belongs to the main thread and needs no lock, except the budgets, ReadStats, and the goroutine in
// which the pacer runs Go's collector. Other threads may use and release objects meanwhile; package objects deals with that.
// The collector reads an object only while no other thread can be using it; see access.go.
package collector
