// Package visualshader has the engine's visual shader and its nodes.
//
// Its classes follow the rules of package godot.
package visualshader
