// Package mode tells a debug library from a release library.
//
// The choice is made by the linker, not by a build tag, so that both libraries
// share one compilation of the engine classes.
package mode

// ReleaseFlag is the linker flag that makes a release library.
const ReleaseFlag = "-X=github.com/gdbridge/gdbridge/internal/mode.release=1"

// ReleaseTag is the build tag that keeps editor classes, the editor's support and doc comments out of a release library.
// Nothing that package godot imports may depend on it.
const ReleaseTag = "gdbridge_release"

var release string

// Debug reports whether tracking and its checks are on.
func Debug() bool { return release == "" }
