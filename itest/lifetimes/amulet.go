package lifetimes

// Amulet is a script with a destructor.
//
//gd:script
type Amulet struct{ Charm }

// OnPredelete uses the object and the value.
func (a *Amulet) OnPredelete() { a.rubs += int(a.GetReferenceCount()) }
