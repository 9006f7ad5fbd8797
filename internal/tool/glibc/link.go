package glibc

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

const renameObject = "renamed.o"

// LinkFlags returns the C linker's flags for a library that runs with the [Oldest] glibc. They are good until
// release is called. There are none if the compiler's glibc is old, or if it brings its own, as Zig does.
func LinkFlags(ctx context.Context, t target.Target) (flags []string, release func(), err error) {
	release = func() {}
	line, err := toolchain.Compiler(ctx, t)
	if err != nil {
		return nil, release, err
	}
	cc := compiler(toolchain.Words(line))
	libc, _ := cc.run(ctx, "", "-print-file-name=libc.so.6")
	moved, _ := findMoved(libc) // Check reports what the library then needs.
	if len(moved) == 0 || !filepath.IsAbs(libc) {
		return nil, release, nil
	}
	// A lasting folder keeps the flags the same, so that the go command can skip a link.
	dir, err := cc.cached(ctx, t, moved)
	if err != nil {
		if dir, err = os.MkdirTemp("", "gdbridge-glibc-"); err != nil {
			return nil, release, err
		}
		release = func() { _ = os.RemoveAll(dir) }
		if err := cc.build(ctx, dir, moved); err != nil {
			release()
			return nil, func() {}, err
		}
	}
	// The -L makes package net's -lresolv find the stand-in.
	flags = []string{"-L" + dir}
	if moved[resolver] != nil {
		flags = append(flags, filepath.Join(dir, renameObject))
	}
	flags = append(flags, "-Wl,--as-needed")
	for _, library := range slices.Sorted(maps.Keys(moved)) {
		flags = append(flags, filepath.Join(dir, linkName(library)))
	}
	return flags, release, nil
}

// linkName returns the name that -l looks for.
func linkName(library string) string { return strings.TrimSuffix(library, filepath.Ext(library)) }

// compiler is the start of a command line.
type compiler []string

func (cc compiler) run(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, cc[0], slices.Concat(cc[1:], args)...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("make the stand-ins for glibc with %s: %w\n%s", cc[0], err, out)
	}
	return strings.TrimSpace(string(out)), nil
}

func (cc compiler) cached(ctx context.Context, t target.Target, moved map[string]standIn) (string, error) {
	cache, err := engine.CacheDir()
	if err != nil {
		return "", err
	}
	// The flags are quoted twice on their way to the linker, which takes both kinds of quote.
	if strings.ContainsAny(cache, `"'`) {
		return "", errors.New("the cache's path has a quote")
	}
	key := sha256.Sum256(fmt.Append(nil, t, cc, moved, renameSource))
	dir := filepath.Join(cache, "glibc", fmt.Sprintf("%x", key[:8]))
	if _, err := os.Stat(dir); err == nil {
		return dir, nil
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return "", err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(dir), "partial-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if err := errors.Join(cc.build(ctx, scratch, moved), os.Chmod(scratch, 0o755)); err != nil {
		return "", err
	}
	_ = os.Rename(scratch, dir) // Another build may have come first.
	_, err = os.Stat(dir)
	return dir, err
}

func (cc compiler) build(ctx context.Context, dir string, moved map[string]standIn) error {
	write := func(name, text string) error { return os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600) }
	for library, functions := range moved {
		source, script := functions.files()
		if err := errors.Join(write("source.c", source), write("versions", script)); err != nil {
			return err
		}
		if _, err := cc.run(ctx, dir, "-shared", "-fPIC", "-nostdlib", "-fno-builtin", "-w", "source.c", "-o", linkName(library),
			"-Wl,-soname,"+library+",--version-script,versions"); err != nil {
			return err
		}
	}
	if err := write("source.c", renameSource); err != nil {
		return err
	}
	_, err := cc.run(ctx, dir, "-c", "-O2", "-fPIC", "source.c", "-o", renameObject)
	return err
}
