package engine

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// Template returns the path of the engine's export template for t. It looks for an official one beside the editor,
// where the editor installs them and in the tool's cache, and then for a distribution's beside the editor.
func (e *Engine) Template(t target.Target, release bool) (string, error) {
	for _, path := range e.templateCandidates(t, release) {
		if isFile(path) {
			return path, nil
		}
	}
	return "", advice.Errorf("run `gdbridge engine install --templates`, or use Manage Export Templates in the editor",
		"the %s template of Godot %s for %s was %w", target.Mode(release), e.Version.Number(), t, ErrNotFound)
}

// EnsureTemplate is like [Engine.Template], but installs the official templates if need be, with progress on log.
func (e *Engine) EnsureTemplate(ctx context.Context, t target.Target, release bool, log io.Writer) (string, error) {
	if path, err := e.Template(t, release); err == nil {
		return path, nil
	}
	if err := e.InstallTemplates(ctx, log); err != nil {
		return "", err
	}
	return e.Template(t, release)
}

// Portable reports whether games made from a template run on other machines. A distribution's template
// needs that distribution's libraries.
func Portable(template string) bool {
	return !strings.HasPrefix(filepath.Base(template), distributionTemplate)
}

const distributionTemplate = "godot-template-"

func (e *Engine) templateCandidates(t target.Target, release bool) []string {
	beside := []string{filepath.Dir(e.Editor)}
	if resolved, err := filepath.EvalSymlinks(e.Editor); err == nil {
		beside = append(beside, filepath.Dir(resolved))
	}
	official := officialTemplate(t, release)
	var paths []string
	for _, dir := range beside {
		paths = append(paths, filepath.Join(dir, official),
			filepath.Join(dir, "editor_data", "export_templates", e.templateVersion(), official))
	}
	if dir, err := editorDataDir(); err == nil {
		paths = append(paths, filepath.Join(dir, "export_templates", e.templateVersion(), official))
	}
	if dir, err := CacheDir(); err == nil {
		paths = append(paths, filepath.Join(dir, e.templateSlot(), official))
	}
	if t == target.Host() {
		for _, dir := range beside {
			paths = append(paths, filepath.Join(dir, distributionTemplate+target.Mode(release)+t.ExeSuffix()))
		}
	}
	return paths
}

func (e *Engine) templateSlot() string { return "templates-" + e.templateVersion() }

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// templateVersion returns the name of the folder in which the editor keeps its templates.
func (e *Engine) templateVersion() string {
	name := e.Version.Number() + "." + e.Version.Status
	if e.Version.Has("mono") {
		name += ".mono"
	}
	return name
}

// officialTemplate returns a template's file name in the official archive.
func officialTemplate(t target.Target, release bool) string {
	switch t.OS {
	case target.Windows:
		return "windows_" + target.Mode(release) + "_" + t.GodotArch() + ".exe"
	case target.MacOS:
		return "macos.zip"
	}
	return "linux_" + target.Mode(release) + "." + t.GodotArch()
}

func editorDataDir() (string, error) {
	if runtime.GOOS != target.Linux {
		dir, err := os.UserConfigDir()
		return filepath.Join(dir, "Godot"), err
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "godot"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share", "godot"), err
}
