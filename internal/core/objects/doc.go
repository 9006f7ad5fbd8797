// Package objects pairs each engine object that Go has seen with a Go value, and decides who keeps whom alive.
//
// # Parts
//
// The Go value starts with a [Wrapped]. The table has an entry for the object, and at the same index a slot in C
// memory, which is the object's instance binding. The slot holds the entry's handle until the engine frees the
// object, and each Go value has a copy: while the two are equal, the object exists.
//
// An object that is not RefCounted is simple. Its entry holds the Go value until the engine frees the object.
//
// Of a RefCounted, Go holds one count for as long as the program can reach the Go value. To learn when that ends, the
// table gives the value a finalizer and keeps only its address. The engine may hand the object back at any moment, by
// ID, WeakRef or the resource cache, and it must then have its fields: that is why this takes a finalizer, which
// leaves the value whole, and not a cleanup or a weak pointer. Finalizers miss cycles; suspect.go is for those.
// It has Go's collector decide, in one run called the verdict, which of the values that may be in a cycle are dead.
// An object that the engine cannot hand back is private, and needs neither: see private.go.
//
// A value has Go state if it is of a Go class, or has something attached (extra.go). Any other can be made again.
//
// An object with a Go script has more values than one. The entry's is then as a rule the script's: see script.go.
//
// # The states of a RefCounted's entry
//
//	State      Go's count  Link to the value  Meaning
//	active     yes         active             It was handed out lately, or has Go state and other holders.
//	weak       yes         address            Only the program keeps the value. It has a finalizer.
//	queued     yes         address            The finalizer has run, and put the value in the list `unreachable`.
//	hidden     yes         hidden             As weak, for a private object. It has a cleanup, and no finalizer.
//	forgotten  yes         none               The hidden value has died. Its cleanup puts the entry in the list `forgotten`.
//	let go     no          inactive           The engine alone keeps the object. The value waits in case it comes back.
//	suspected  yes         inactive           It may be in a cycle. It has no finalizer.
//	judged     yes         none               A suspect during the verdict. Only a weak pointer leads to the value.
//
// # The moves
//
//	From                 To         By
//	(new)                active     reserve, for an object that Go creates
//	(new)                let go     reserve, for one that the engine shows to Go; claim follows at once
//	any                  active     claim, whenever the value is handed out; it takes a count if Go has none
//	active               weak       WeakenOne, at a frame's end
//	weak                 queued     finalize, if the value was not handed out since it got its finalizer
//	weak                 active     finalize, otherwise
//	queued               let go     ReleaseOne, at a frame's end
//	active               hidden     WeakenOne, for a private object
//	hidden               active     expose, or claim
//	hidden               forgotten  Go's collector; ReleaseOne then gives up the count
//	any with a count     let go     release: the last Ref.Release, or exit; Candidate.Seal, for a suspect whose value died
//	active, weak, hidden suspected  Candidate.Suspect
//	suspected            judged     DropLinks; RestoreLinks is the way back, for a value that survived
//	suspected, judged    active     Candidate.Acquit, or the engine taking a second count
//	any with a count     active     replace, with another value, as a script comes or goes
//	any                  (removed)  drainEvents, after the engine has freed the object
//
// An entry that becomes active again keeps its finalizer, so that a value in steady use pays for just one.
//
// # Locks
//
// The mutex mu guards the table. A function that needs its caller to hold it is a method of entry, or says so.
// Two reads go without it: a slot's atomic fields, and an entry's active link while its object is known to exist.
//
// The engine's callbacks take mu, some while the engine holds the object's binding mutex. So no code calls the engine
// with mu held, apart from [Engine.TakeEvents], which only reads the shims' own queue.
//
// # Threads
//
// Any thread may create, look up, free and release objects, as far as the engine allows. finalize runs on Go's
// finalizer goroutine, and never calls the engine. release.go, pin.go, candidate.go, leads.go, suspect.go and exit.go serve
// the collector, and their exported functions are for the main thread unless they say otherwise.
package objects
