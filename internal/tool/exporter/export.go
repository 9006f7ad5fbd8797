// Package exporter turns a project into a game that runs without the editor.
package exporter

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/guard"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// defaultDir is the folder of the project that games go to, unless the preset or the user names another.
const defaultDir = "export"

// Options says what to export. The zero value is a release game for the host.
type Options struct {
	// Target is the platform. Its zero value is the preset's, or else the host.
	Target target.Target
	Debug  bool
	// Preset names one of export_presets.cfg. By default it is the first for the target, or plain settings.
	Preset string
	// Output is the path of the game's program.
	Output string
	Tags   []string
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
	template, err := setTemplate(ctx, e, p, chosen, opts)
	if err != nil {
		return "", err
	}

	// The editor needs the host's debug library in order to read the project's scenes.
	builds := []builder.Options{{}}
	for _, t := range targets {
		builds = append(builds, builder.Options{Target: t, Release: !opts.Debug})
	}
	warn := builder.WarnOnce(opts.Log)
	for _, build := range builds {
		build.Tags, build.Log, build.Warn = opts.Tags, opts.Log, warn
		if _, err := builder.Build(ctx, p, build); err != nil {
			return "", err
		}
	}
	if err := e.Import(ctx, p, opts.Log); err != nil {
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

func outputPath(p *project.Project, chosen preset, named string) (string, error) {
	t := chosen.targets()[0]
	folder, ending := t.OS+"-"+t.Arch, t.ExeSuffix()
	if t.OS == target.MacOS {
		folder, ending = t.OS, ".app"
	}
	path, err := filepath.Abs(cmp.Or(named, chosen.exportPath(p.Dir), p.Path(defaultDir+"/"+folder+"/"+p.Name+ending)))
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

	omit := []string{output}
	if _, err := os.Stat(p.Path(defaultDir + "/.gdignore")); err == nil {
		omit = append(omit, p.Path(defaultDir))
	}
	staged, err := engine.Stage(p, filepath.Join(scratch, "project"), omit...)
	if err != nil {
		return err
	}
	if err := guard.Remove(staged); err != nil {
		return err
	}
	if err := chosen.includeExtension(staged); err != nil {
		return err
	}
	if err := chosen.file.Write(staged.Path(presetsFile)); err != nil {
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
	_, missing := os.Stat(game)
	if err := errors.Join(result.Err(), missing); err != nil {
		return fmt.Errorf("export %q: %w\nThe editor said:\n%s", chosen.name(), err, result.Messages())
	}
	if err := verify(staged, chosen.targets(), game); errors.Is(err, errSealed) {
		progress.Printf(opts.Log, "warning: %v", err)
	} else if err != nil {
		return fmt.Errorf("export %q: %w", chosen.name(), err)
	}
	return deliver(p, made, filepath.Dir(output))
}

// deliver copies the game's files into dir, each atomically.
func deliver(p *project.Project, made, dir string) error {
	if root := p.Path(defaultDir); filepath.Dir(dir) == root {
		// The editor must not take old games for assets. A folder that the user made is left alone.
		if _, err := os.Stat(root); err != nil {
			if _, err := files.Write(filepath.Join(root, ".gdignore"), nil, 0o644); err != nil {
				return err
			}
		}
	}
	return fs.WalkDir(os.DirFS(made), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			_, err = files.Copy(filepath.Join(dir, name), filepath.Join(made, name))
		}
		return err
	})
}
