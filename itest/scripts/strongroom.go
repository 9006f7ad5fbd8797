package scripts

// Strongroom extends a script.
//
//gd:script
type Strongroom struct{ Vault }

// Guards is a static method that its parent lacks.
//
//gd:static Strongroom
func Guards() int { return 2 }
