// Package exporter turns a project into a game that runs without the editor.
package exporter

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// Options says what to export. The zero value is a release game for the host.
type Options struct {
	// Target is the platform. Its zero value is the preset's, or else the host.
	Target target.Target
	Debug  bool
	// Preset names one of export_presets.cfg. By default it is the first for the target, or plain settings.
	Preset string
	// Output is the path of the game's program.
	Output string
	// Tags and LinkFlags are as in [builder.Options].
	Tags, LinkFlags []string
	// Strict makes any error that the editor logs a failure. Otherwise the editor's own verdict counts.
	Strict bool
	// Log receives progress. It may be nil.
	Log io.Writer
}

// Export builds, imports and exports the project, and returns the absolute path of the game.
// It does not change export_presets.cfg, and a failed export leaves the last good game.
func Export(ctx context.Context, e *engine.Engine, p *project.Project, opts Options) (string, error) {
	chosen, err := choosePreset(p, opts.Preset, opts.Target)
	if err != nil {
		return "", err
	}
	targets := chosen.targets()
	output, err := outputPath(p, chosen, opts.Output)
	if err != nil {
		return "", err
	}
	for _, t := range targets {
		if _, err := toolchain.Compiler(ctx, t); err != nil {
			return "", err
		}
	}

	// The editor needs the host's debug library in order to read the project's scenes.
	builds := []builder.Options{{}}
	for _, t := range targets {
		builds = append(builds, builder.Options{Target: t, Release: !opts.Debug, Shipped: true})
	}
	warn := builder.WarnOnce(opts.Log)
	for _, build := range builds {
		build.Tags, build.LinkFlags, build.Log, build.Warn = opts.Tags, opts.LinkFlags, opts.Log, warn
		if _, err := builder.Build(ctx, p, build); err != nil {
			return "", err
		}
	}
	// The templates are a large download, so all that can fail without them comes first.
	template, err := setTemplate(ctx, e, p, chosen, opts)
	if err != nil {
		return "", err
	}
	if err := importAssets(ctx, e, p, opts); err != nil {
		return "", err
	}
	if err := pack(ctx, e, p, chosen, output, opts); err != nil {
		return "", err
	}
	if !engine.Portable(template) {
		progress.Printf(opts.Log, "warning: this game runs only on this machine, because its template is a distribution's (%s).\n"+
			"\tfix: to ship it, run `gdbridge engine install --templates` and export again", template)
	}
	return output, nil
}

// importAssets imports in the project itself, so that the next export need not.
func importAssets(ctx context.Context, e *engine.Engine, p *project.Project, opts Options) error {
	err := e.ImportIfChanged(ctx, p, opts.Log)
	if errors.Is(err, engine.ErrLogged) && !opts.Strict {
		progress.Printf(opts.Log, "warning: %v", err)
		return nil
	}
	return err
}

func outputPath(p *project.Project, chosen preset, named string) (string, error) {
	t := chosen.targets()[0]
	ending := t.ExeSuffix()
	if t.OS == target.MacOS {
		ending = ".app"
	}
	path, err := filepath.Abs(cmp.Or(named, chosen.exportPath(p.Dir), p.Path(project.ExportFolder(t)+"/"+p.Name+ending)))
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() && filepath.Ext(path) != ".app" {
		return "", advice.Errorf("name the game's file, such as "+filepath.Join(path, p.Name+ending), "%s is a folder", path)
	}
	return path, nil
}

// setTemplate points the preset at a template: its own custom one, or the engine's.
func setTemplate(ctx context.Context, e *engine.Engine, p *project.Project, chosen preset, opts Options) (string, error) {
	key := "custom_template/" + target.Mode(!opts.Debug)
	template := resolve(p.Dir, chosen.option(key))
	var err error
	if template == "" {
		template, err = e.EnsureTemplate(ctx, chosen.targets()[0], !opts.Debug, opts.Log)
	} else if _, err = os.Stat(template); err != nil {
		err = advice.Errorf("correct or clear "+key+" in "+presetsFile, "the custom template of %q: %w", chosen.name(), err)
	}
	chosen.setOption(key, filepath.ToSlash(template))
	return template, err
}

// pack runs the editor's export on a copy of the project, since the presets file has to name this machine's template
// and the Go library.
func pack(ctx context.Context, e *engine.Engine, p *project.Project, chosen preset, output string, opts Options) error {
	scratch := filepath.Join(p.WorkDir(), "export")
	unlock, err := files.Lock(ctx, scratch+".lock", opts.Log, "another export of this project")
	if err != nil {
		return err
	}
	defer unlock()
	defer progress.Wait(opts.Log, "exporting "+chosen.name())()
	made := filepath.Join(scratch, "game")
	if err := errors.Join(os.RemoveAll(scratch), os.MkdirAll(made, 0o755)); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	earlier := readDeliveries(p)
	staged, err := stage(p, filepath.Join(scratch, "project"), chosen, append(earlier.paths(), output))
	if err != nil {
		return err
	}
	game := filepath.Join(made, filepath.Base(output))
	result, err := engine.Run(ctx, engine.Command{
		Path:    e.Editor,
		Args:    []string{"--headless", "--path", staged.Dir, "--export-" + target.Mode(!opts.Debug), chosen.name(), game},
		Timeout: 2 * time.Hour,
	})
	if err != nil {
		return err
	}
	if err := judge(p, result, game, opts.Strict); err != nil {
		return fmt.Errorf("export %q: %w\nThe editor said:\n%s", chosen.name(), err, result.Messages())
	}
	if len(result.Problems) > 0 {
		progress.Printf(opts.Log, "warning: the editor exported %q, but logged errors, which --strict would make a failure:\n%s", chosen.name(), result.Messages())
	}
	if err := verify(staged, chosen.targets(), game); errors.Is(err, errSealed) {
		progress.Printf(opts.Log, "warning: %v", err)
	} else if err != nil {
		return fmt.Errorf("export %q: %w", chosen.name(), err)
	}
	return earlier.deliver(made, output, opts.Log)
}

// judge takes the editor's word for an export, unless it lacked the Go library and so saved scenes without their Go values.
func judge(p *project.Project, result engine.Result, game string, strict bool) error {
	_, missing := os.Stat(game)
	lackedLibrary := slices.ContainsFunc(result.Problems, func(problem engine.Problem) bool {
		return strings.Contains(problem.Line, "res://"+p.ExtensionFile())
	})
	if strict || lackedLibrary || missing != nil || result.ExitCode != 0 {
		return errors.Join(result.Err(), missing)
	}
	return nil
}
