package builder

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// Generate writes the glue of the packages in and below the absolute path dir.
// With tests, it includes the classes of test files.
func Generate(ctx context.Context, dir string, tests bool, opts Options) error {
	if err := toolchain.CheckModule(dir); err != nil {
		return err
	}
	if _, err := toolchain.GoVersion(ctx, dir); err != nil {
		return err
	}
	env, err := toolchain.Env(ctx, opts.target())
	if err != nil {
		return err
	}
	result, err := gluegen.Generate(ctx, gluegen.Config{Dir: dir, BuildFlags: opts.LoadFlags(), Env: env, Tests: tests})
	if err != nil {
		return toolchain.Explain(err, err.Error())
	}
	if opts.Warn == nil {
		opts.Warn = WarnOnce(opts.Log)
	}
	for _, warning := range result.Warnings {
		opts.Warn(warning.String())
	}
	for _, file := range result.Files {
		if _, err := files.Write(file.Path, file.Content, 0o644); err != nil {
			return err
		}
	}
	for _, path := range result.Stale {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
