package testrun

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// importAssets does for the tests' projects what `gdbridge run` does, so that textures and global script classes load.
func importAssets(ctx context.Context, e *engine.Engine, packages []goPackage, library builder.Options) error {
	seen := map[string]bool{}
	for _, pkg := range packages {
		if !pkg.tested() {
			continue
		}
		p, err := project.Find(pkg.Dir)
		if errors.Is(err, project.ErrNotFound) || err == nil && seen[p.Dir] {
			continue
		} else if err != nil {
			return err
		}
		seen[p.Dir] = true
		if err := importProject(ctx, e, p, builder.Options{Tags: library.Tags, Plain: library.Plain, Log: library.Log}); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			// Tests that need no broken asset can still pass, and the others will say what is missing.
			progress.Printf(library.Log, "warning: %v", err)
		}
	}
	return nil
}

// importProject keeps a stamp of its own, to spare the link of the game's library when no asset has changed.
func importProject(ctx context.Context, e *engine.Engine, p *project.Project, library builder.Options) error {
	stamp := filepath.Join(p.WorkDir(), "imported-for-tests")
	last, _ := os.ReadFile(stamp) // With no stamp, nothing was imported.
	digest, err := p.AssetDigest()
	if err != nil || digest == string(last) {
		return err
	}
	// The editor needs the game's classes to read its scenes and scripts. A project of tests alone has no game.
	if name, _ := toolchain.Output(ctx, p.Dir, nil, "list", "-e", "-f={{.Name}}"); name != "main" {
		return nil
	}
	if _, err := builder.Build(ctx, p, library); err != nil {
		return err
	}
	if err := e.ImportIfChanged(ctx, p, library.Log); err != nil {
		return err
	}
	if digest, err = p.AssetDigest(); err != nil {
		return err
	}
	_, err = files.Write(stamp, []byte(digest), 0o644)
	return err
}
