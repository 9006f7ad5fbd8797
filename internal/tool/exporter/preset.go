package exporter

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const presetsFile = "export_presets.cfg"

// platforms gives the editor's name for each system.
var platforms = map[string]string{target.Linux: "Linux", target.Windows: "Windows Desktop", target.MacOS: "macOS"}

// A preset is one pair of sections in export_presets.cfg. Changes reach only the staged copy of the project.
type preset struct {
	file    *cfgfile.File
	section string
}

func (p preset) name() string { return p.file.Get(p.section, "name") }

func (p preset) option(key string) string { return p.file.Get(p.section+".options", key) }

func (p preset) setOption(key, value string) { p.file.Set(p.section+".options", key, value) }

// targets returns the libraries that the preset ships, or none if gdbridge cannot build for it.
func (p preset) targets() []target.Target {
	platform := strings.TrimSuffix(p.file.Get(p.section, "platform"), "/X11") // the old name of Linux
	arch := p.option("binary_format/architecture")
	return slices.DeleteFunc(target.All(), func(t target.Target) bool {
		universal := t.OS == target.MacOS && (arch == "" || arch == "universal")
		shipped := universal || cmp.Or(arch, "x86_64") == t.GodotArch()
		return platforms[t.OS] != platform || !shipped
	})
}

// exportPath returns the absolute form of the preset's own output path, or "".
func (p preset) exportPath(dir string) string {
	return resolve(dir, p.file.Get(p.section, "export_path"))
}

func resolve(dir, path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, strings.TrimPrefix(path, "res://"))
}

var presetSection = regexp.MustCompile(`^preset\.\d+$`)

// choosePreset returns the user's preset of this name. With no name it returns their first for t, or a new one.
func choosePreset(p *project.Project, name string, t target.Target) (preset, error) {
	file, err := cfgfile.Read(p.Path(presetsFile))
	if errors.Is(err, fs.ErrNotExist) {
		file = new(cfgfile.File)
	} else if err != nil {
		return preset{}, err
	}
	anyTarget := t == target.Target{}
	if anyTarget {
		t = target.Host()
	}
	var names []string
	for _, section := range slices.DeleteFunc(file.Sections(), func(s string) bool { return !presetSection.MatchString(s) }) {
		found := preset{file, section}
		names = append(names, found.name())
		fits := slices.Contains(found.targets(), t)
		switch {
		case name == "" && fits:
			return found, nil
		case name == "" || name != found.name():
			continue
		case len(found.targets()) == 0:
			return preset{}, advice.Errorf("choose a preset for Linux (x86_64 or arm64), Windows (x86_64) or macOS",
				"the preset %q is for a platform that gdbridge cannot build for", name)
		case !fits && !anyTarget:
			return preset{}, advice.Errorf("leave out --target or --preset", "the preset %q is not for %s", name, t)
		}
		return found, nil
	}
	if name != "" {
		return preset{}, advice.Errorf("name one of those, or leave out --preset", "%s has no preset %q; it has %q", presetsFile, name, names)
	}
	return addPreset(file, p.Name, t), nil
}

func addPreset(file *cfgfile.File, game string, t target.Target) preset {
	// The editor reads presets in order of number, and stops at the first gap.
	added := preset{file, "preset.0"}
	for i := 1; slices.Contains(file.Sections(), added.section); i++ {
		added.section = fmt.Sprint("preset.", i)
	}
	for _, pair := range [][2]string{
		{"name", "gdbridge " + t.String()}, {"platform", platforms[t.OS]}, {"export_filter", "all_resources"},
		{"include_filter", ""}, {"exclude_filter", ""}, {"export_path", ""},
	} {
		file.Set(added.section, pair[0], pair[1])
	}
	file.SetRaw(added.section, "runnable", "false")
	if t.OS == target.MacOS {
		// The official template has only a universal program.
		added.setOption("binary_format/architecture", "universal")
		added.setOption("application/bundle_identifier", "com.example."+strings.ReplaceAll(project.Slug(game), "_", "-"))
		file.SetRaw(added.section+".options", "codesign/entitlements/disable_library_validation", "true")
	} else {
		added.setOption("binary_format/architecture", t.GodotArch())
	}
	return added
}
