package scripts

import "github.com/gdbridge/gdbridge/godot"

// Shape extends a class that the engine cannot create.
//
//gd:script
type Shape struct{ godot.CanvasItem }
