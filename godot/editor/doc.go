// Package editor has the engine's editor classes, for plugins and importers.
//
// Its classes follow the rules of package godot. Export templates lack them, so use them only in editor code.
package editor
