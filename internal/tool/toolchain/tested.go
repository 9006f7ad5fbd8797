package toolchain

import (
	"go/version"
	"slices"
	"strings"
)

// TestedReleases are the releases of Go whose runtime and compiler the fast paths are known to work with.
// A test holds the build tags of internal/core to this list.
var TestedReleases = []string{"go1.26", "go1.27"}

// Release returns the release, such as go1.26, of a version as Go prints it. It is "" for a development build.
func Release(goVersion string) string {
	name, _, _ := strings.Cut(goVersion, " ")
	return version.Lang(name)
}

// Tested reports whether a version of Go is of one of the [TestedReleases].
func Tested(goVersion string) bool { return slices.Contains(TestedReleases, Release(goVersion)) }
