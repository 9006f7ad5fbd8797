//go:build unix

package engine

import (
	"context"
	"fmt"
	"os"
	"testing"
)

// godot is the real engine.
var godot *Engine

func TestMain(m *testing.M) {
	var err error
	if godot, err = Find(context.Background()); err == nil {
		// No test may download from anywhere but its own server.
		err = os.Setenv("GDBRIDGE_RELEASES", "no-server:")
	}
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	m.Run()
}

// isolate hides the machine's engines and templates, and returns an empty cache.
func isolate(t *testing.T) string {
	cache := t.TempDir()
	t.Setenv("GODOT", "")
	t.Setenv("PATH", t.TempDir())
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	t.Setenv("GDBRIDGE_CACHE", cache)
	return cache
}

// launcher returns a script that starts the real engine.
func launcher() string { return "#!/bin/sh\nexec '" + godot.Editor + "' \"$@\"\n" }

// impostor returns a script that prints the version of an engine that is not to be had.
func impostor(version string) string { return "#!/bin/sh\necho " + version + "\n" }
