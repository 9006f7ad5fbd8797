// Package engine finds, installs and runs Godot.
package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

// ErrNotFound means that no usable engine or template is on this machine.
var ErrNotFound = errors.New("not found")

// Engine is an editor build of Godot in which gdbridge can run.
type Engine struct {
	// Editor is the absolute path of the program.
	Editor  string
	Version Version
	// Source says where it was found: "GODOT", "PATH" or "cache".
	Source string
}

// Find looks for an engine in the GODOT variable, then on PATH, then in the tool's cache.
// A GODOT that is set but unusable is an error, and never passed over.
func Find(ctx context.Context) (*Engine, error) {
	if name := os.Getenv("GODOT"); name != "" {
		e, err := open(ctx, name, "GODOT")
		if err != nil {
			return nil, advice.Errorf("set GODOT to a Godot 4.6+ editor, or unset it to let gdbridge find or install one",
				"GODOT is %q, but %w", name, err)
		}
		return e, nil
	}
	var rejected strings.Builder
	for _, c := range candidates() {
		e, err := open(ctx, c.path, c.source)
		if err == nil {
			return e, nil
		}
		fmt.Fprintf(&rejected, "\n\tpassed over %s: %v", c.path, err)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return nil, advice.Errorf("run `gdbridge engine install`, or set GODOT to an editor",
		"Godot 4.6+ was %w in GODOT, on PATH or in the cache%s", ErrNotFound, rejected.String())
}

// Ensure is like [Find], but installs an engine if there is none, with progress on log.
func Ensure(ctx context.Context, log io.Writer) (*Engine, error) {
	e, err := Find(ctx)
	if errors.Is(err, ErrNotFound) {
		return Install(ctx, log)
	}
	return e, err
}

type candidate struct{ path, source string }

// candidates lists every match on PATH, since a Godot 3 may come before a Godot 4.
func candidates() []candidate {
	var found []candidate
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		for _, name := range []string{"godot", "godot4", "Godot"} {
			if path, err := exec.LookPath(filepath.Join(dir, name)); err == nil && filepath.IsAbs(dir) {
				found = append(found, candidate{path, "PATH"})
			}
		}
	}
	for _, path := range cachedEditors() {
		found = append(found, candidate{path, "cache"})
	}
	return found
}

func open(ctx context.Context, name, source string) (*Engine, error) {
	if bundle := filepath.Clean(name); strings.HasSuffix(bundle, ".app") {
		name = filepath.Join(bundle, "Contents", "MacOS", "Godot")
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return nil, fmt.Errorf("it is not a program: %w", errors.Unwrap(err))
	}
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	version, err := probe(ctx, path)
	if err != nil {
		return nil, err
	}
	return &Engine{Editor: path, Version: version, Source: source}, nil
}
