package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// Install puts an engine in the cache, unless it is there already, and returns it. On Debian it comes
// from Debian unstable, and elsewhere it is the official release.
func Install(ctx context.Context, log io.Writer) (*Engine, error) {
	mirror := debianMirror(ctx)
	if mirror == "" {
		return InstallOfficial(ctx, log)
	}
	return install(ctx, "debian-"+target.Host().Arch, log, func(scratch, final string) (string, error) {
		return unpackDebian(ctx, mirror, scratch, final, log)
	})
}

// InstallOfficial is like [Install], but takes the official release on every system.
func InstallOfficial(ctx context.Context, log io.Writer) (*Engine, error) {
	return install(ctx, "official-"+pinnedRelease+"-"+target.Host().Arch, log, func(scratch, _ string) (string, error) {
		return unpackOfficial(ctx, target.Host(), scratch, log)
	})
}

// install fills one slot of the cache. unpack writes an engine into scratch, which is later renamed
// to final, and returns the editor's path within it.
func install(ctx context.Context, name string, log io.Writer, unpack func(scratch, final string) (string, error)) (*Engine, error) {
	s, err := lockSlot(ctx, name, log)
	if err != nil {
		return nil, err
	}
	defer s.unlock()
	if path, ok := installedEditor(s.dir); ok {
		e, err := open(ctx, path, "cache")
		if err == nil || ctx.Err() != nil {
			return e, err
		}
		progress.Printf(log, "replacing the cached engine, because %v", err)
	}

	var editor string
	err = s.fill(func(scratch string) (err error) {
		editor, err = unpack(scratch, s.dir)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("install Godot: %w", err)
	}
	e, err := open(ctx, filepath.Join(s.dir, editor), "cache")
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the engine was downloaded, but %w", err), os.RemoveAll(s.dir))
	}
	if _, err := files.Write(filepath.Join(s.dir, editorFile), []byte(editor+"\n"), 0o644); err != nil {
		return nil, err
	}
	progress.Printf(log, "installed Godot %s in %s", e.Version.Number(), s.dir)
	return e, nil
}
