// Package target lists the platforms that libraries are built for, and what Go and Godot call each.
package target

import (
	"runtime"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

// Target is a GOOS and a GOARCH.
type Target struct{ OS, Arch string }

// The values of OS.
const (
	Linux   = "linux"
	Windows = "windows"
	MacOS   = "darwin"
)

// All returns every supported target.
func All() []Target {
	return []Target{{Linux, "amd64"}, {Linux, "arm64"}, {Windows, "amd64"}, {MacOS, "amd64"}, {MacOS, "arm64"}}
}

// Host returns the platform that the tool runs on.
func Host() Target { return Target{runtime.GOOS, runtime.GOARCH} }

// Parse reads OS/ARCH, in Go's words or Godot's. The empty string is the host.
func Parse(s string) (Target, error) {
	if s == "" {
		s = Host().String()
	}
	var names []string
	for _, t := range All() {
		goos, arch, _ := strings.Cut(strings.ToLower(s), "/")
		if (goos == t.OS || goos == t.GodotOS()) && (arch == t.Arch || arch == t.GodotArch()) {
			return t, nil
		}
		names = append(names, t.String())
	}
	return Target{}, advice.Errorf("use one of "+strings.Join(names, ", "), "%q is not a supported target", s)
}

// String returns OS/ARCH.
func (t Target) String() string { return t.OS + "/" + t.Arch }

// GodotOS returns the engine's feature tag for the system.
func (t Target) GodotOS() string {
	if t.OS == MacOS {
		return "macos"
	}
	return t.OS
}

// GodotArch returns the engine's feature tag for the processor.
func (t Target) GodotArch() string {
	if t.Arch == "amd64" {
		return "x86_64"
	}
	return t.Arch
}

// LibrarySuffix returns the ending of a shared library's name.
func (t Target) LibrarySuffix() string {
	switch t.OS {
	case Windows:
		return ".dll"
	case MacOS:
		return ".dylib"
	}
	return ".so"
}

// ExeSuffix returns the ending of a program's name.
func (t Target) ExeSuffix() string {
	if t.OS == Windows {
		return ".exe"
	}
	return ""
}

// Mode returns the engine's word for a release or a debug build.
func Mode(release bool) string {
	if release {
		return "release"
	}
	return "debug"
}
