// Package gluegen finds the //gd:class types of a project and generates the
// code that registers them with the engine.
package gluegen

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"os"
	"strings"
)

// The names of generated files.
const (
	// GlueFile holds the classes of one package.
	GlueFile = "gdbridge.gen.go"
	// EditorGlueFile holds the classes that release libraries leave out.
	EditorGlueFile = "gdbridge_editor.gen.go"
	// TestGlueFile holds the classes declared in a package's own test files.
	TestGlueFile = "gdbridge.gen_test.go"
	// ExternalTestGlueFile holds the classes declared in a _test package.
	ExternalTestGlueFile = "gdbridge_external.gen_test.go"
)

// IsGlue reports whether a file name, without its folder, is one of a generated file.
func IsGlue(name string) bool {
	return name == GlueFile || name == EditorGlueFile || name == TestGlueFile || name == ExternalTestGlueFile
}

// Config says what to generate glue for.
type Config struct {
	// Dir is the root folder. Its package and all packages below it are read.
	Dir string
	// BuildFlags are the flags of the build that follows, so that both share the build cache.
	BuildFlags []string
	// Env is the whole environment of the go command. Nil means the current one.
	Env []string
	// Tests includes the classes declared in _test.go files.
	Tests bool
	// Memo, if it is not empty, is a file in which to note what was read. While only the bodies of functions change,
	// the glue on disk stays right, and the result is empty. GoVersion, that of the go command, is part of the note.
	Memo, GoVersion string
}

// File is one generated file.
type File struct {
	Path    string // absolute
	Content []byte
}

// Result is what has to change on disk.
type Result struct {
	// Files is all the glue, whether or not it is already up to date.
	Files []File
	// Stale holds the absolute paths of glue that is no longer needed.
	Stale []string
	// Warnings are the likely mistakes that do not stop a build.
	Warnings Diagnostics
}

// Write applies the result. It leaves up-to-date files untouched, so that file watchers stay quiet.
func (r Result) Write() error {
	for _, f := range r.Files {
		if old, err := os.ReadFile(f.Path); err == nil && bytes.Equal(old, f.Content) {
			continue
		}
		if err := os.WriteFile(f.Path, f.Content, 0o644); err != nil {
			return fmt.Errorf("write glue: %w", err)
		}
	}
	for _, path := range r.Stale {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("remove stale glue: %w", err)
		}
	}
	return nil
}

// Diagnostic is one mistake in the user's code. Its message includes the fix.
type Diagnostic struct {
	Pos     token.Position // with an absolute file name; empty if the mistake has no place
	Message string
}

// String gives the compiler's form, file:line:column: message.
func (d Diagnostic) String() string {
	if d.Pos.Filename == "" {
		return d.Message
	}
	return d.Pos.String() + ": " + d.Message
}

// Diagnostics is the error that Generate returns for mistakes in the user's code.
type Diagnostics []Diagnostic

// Error gives one mistake a line.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// Generate reads the packages under cfg.Dir and returns their glue. It writes nothing there.
func Generate(ctx context.Context, cfg Config) (Result, error) {
	return generate(ctx, cfg)
}
