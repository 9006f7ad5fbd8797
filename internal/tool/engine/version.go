package engine

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Version is what an engine prints for --version.
type Version struct {
	Major, Minor, Patch int
	// Status is "stable", "rc1" and the like.
	Status string
	// Full is the whole line, such as "4.6.3.stable.official.abc123".
	Full string
}

var versionLine = regexp.MustCompile(`(?m)^(\d{1,4})\.(\d{1,4})(?:\.(\d{1,4}))?\.([a-z]+\d*)\S*`)

// ParseVersion finds the version in an engine's output.
func ParseVersion(output string) (Version, error) {
	m := versionLine.FindStringSubmatch(output)
	if m == nil {
		return Version{}, fmt.Errorf("%.80q is not a Godot version", strings.TrimSpace(output))
	}
	number := func(s string) int {
		n, _ := strconv.Atoi(s) // the pattern admits only digits, or no patch number
		return n
	}
	return Version{number(m[1]), number(m[2]), number(m[3]), m[4], m[0]}, nil
}

// Number returns the version as the engine's releases write it, with no zero patch: "4.6" or "4.6.3".
func (v Version) Number() string {
	if v.Patch == 0 {
		return fmt.Sprintf("%d.%d", v.Major, v.Minor)
	}
	return fmt.Sprintf("%d.%d.%d", v.Major, v.Minor, v.Patch)
}

// Has reports whether the build has a feature that shows in its version, such as "mono" or "double".
func (v Version) Has(feature string) bool { return strings.Contains(v.Full+".", "."+feature+".") }

// usable says why gdbridge cannot run in this engine.
func (v Version) usable() error {
	switch {
	case v.Major != 4 || v.Minor < 6:
		return fmt.Errorf("it is Godot %s, and gdbridge needs 4.6 or a later 4.x", v.Number())
	case v.Has("double"):
		return fmt.Errorf("it is a double-precision build (%s), and gdbridge needs single precision", v.Full)
	}
	return nil
}

// probe asks the program at path for its version, and fails unless gdbridge can run in it.
func probe(ctx context.Context, path string) (Version, error) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, "--version")
	cmd.WaitDelay = time.Second
	out, runErr := cmd.CombinedOutput()
	v, err := ParseVersion(string(out))
	// Godot 3 prints its version and then exits with a failure.
	if err != nil && runErr != nil {
		return v, fmt.Errorf("it does not run: %w %.300s", runErr, strings.TrimSpace(string(out)))
	} else if err != nil {
		return v, err
	}
	return v, v.usable()
}
