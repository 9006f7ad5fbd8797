package objects

import "sync"

// Preloads keeps what godot.Preload has loaded, from path to *Wrapped. Any thread may use it. The tests' leak check empties it.
var Preloads sync.Map
