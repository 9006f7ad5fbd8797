// Package gltf has the engine's classes that read and write glTF and FBX scenes.
//
// Its classes follow the rules of package godot.
package gltf
