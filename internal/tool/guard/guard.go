// Package guard holds the editor plugin that keeps scenes and resources from being saved while their Go classes are
// missing. It is written in GDScript and committed with a project, since it has to work before anything is built.
package guard

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

const (
	// Dir is the plugin's folder inside a project.
	Dir = "addons/gdbridge_guard"
	// Plugin is its entry in the project's list of enabled plugins.
	Plugin = "res://" + Dir + "/plugin.cfg"
	// HowToEnable tells a user who has the files how to turn the plugin on.
	HowToEnable = "tick \"gdbridge guard\" in the editor's Project > Project Settings > Plugins, or add \"" + Plugin +
		"\" to enabled=PackedStringArray(...) under [editor_plugins] in " + project.SettingsFile
)

//go:embed addon
var addon embed.FS

// Files returns the plugin's files by their slash-separated paths inside a project.
func Files() (map[string][]byte, error) {
	entries, err := addon.ReadDir("addon")
	if err != nil {
		return nil, err
	}
	all := map[string][]byte{}
	for _, entry := range entries {
		if all[path.Join(Dir, entry.Name())], err = addon.ReadFile("addon/" + entry.Name()); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Enabled reports whether the project's settings turn the plugin on.
func Enabled(p *project.Project) bool {
	return slices.Contains(p.Settings.Strings("editor_plugins", "enabled"), Plugin)
}

// Check returns an error, with its cure, if the project is not guarded.
func Check(p *project.Project) error {
	const risk = "a scene that is saved while a Go class is missing, as in a clone that is not built yet, loses data"
	if _, err := os.Stat(p.Path(Dir + "/plugin.cfg")); errors.Is(err, fs.ErrNotExist) {
		return advice.Errorf("run `gdbridge init`, which adds it", "the project has no guard, so %s", risk)
	}
	if !Enabled(p) {
		return advice.Errorf(HowToEnable, "the guard is off, so %s", risk)
	}
	return nil
}

// Remove takes the plugin out of a staged copy of a project.
func Remove(staged *project.Project) error {
	if Enabled(staged) {
		enabled := staged.Settings.Strings("editor_plugins", "enabled")
		staged.Settings.SetStrings("editor_plugins", "enabled", slices.DeleteFunc(enabled, func(s string) bool { return s == Plugin }))
		if err := staged.Settings.Write(staged.Path(project.SettingsFile)); err != nil {
			return err
		}
	}
	return os.RemoveAll(staged.Path(Dir))
}
