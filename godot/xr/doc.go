// Package xr has the engine's classes for virtual and augmented reality, OpenXR and WebXR included.
//
// Its classes follow the rules of package godot.
package xr
