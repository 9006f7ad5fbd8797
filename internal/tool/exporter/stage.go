package exporter

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/guard"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// stage makes in dir the copy of the project that the editor exports. It has no earlier game, and none of the paths in omit.
func stage(p *project.Project, dir string, chosen preset, omit []string) (*project.Project, error) {
	for _, folder := range p.ExportFolders() {
		omit = append(omit, p.Path(folder))
	}
	staged, err := engine.StageForEditor(p, dir, omit...)
	if err != nil {
		return nil, err
	}
	if chosen.targets()[0].OS == target.MacOS {
		if err := importMacTextures(staged, chosen.targets()); err != nil {
			return nil, err
		}
	}
	if err := guard.Remove(staged); err != nil {
		return nil, err
	}
	if err := removeGoSource(staged); err != nil {
		return nil, err
	}
	if err := chosen.includeExtension(staged); err != nil {
		return nil, err
	}
	// The game's library goes beside it. A wide include filter would pack them all as well.
	excluded := chosen.filters("exclude_filter")
	for _, library := range allLibraries(p) {
		excluded = append(excluded, literalFilter(library))
	}
	chosen.file.Set(chosen.section, "exclude_filter", strings.Join(excluded, ","))
	return staged, chosen.file.Write(staged.Path(presetsFile))
}

func allLibraries(p *project.Project) (names []string) {
	for _, t := range target.All() {
		names = append(names, p.Library(t, false), p.Library(t, true))
	}
	return names
}

// importMacTextures turns on the format of each processor. The editor refuses the export without it.
func importMacTextures(staged *project.Project, targets []target.Target) error {
	for _, t := range targets {
		format := map[string]string{"amd64": "s3tc_bptc", "arm64": "etc2_astc"}[t.Arch]
		staged.Settings.SetRaw("rendering", "textures/vram_compression/import_"+format, "true")
	}
	return staged.Settings.Write(staged.Path(project.SettingsFile))
}

var (
	moduleFiles = []string{"go.mod", "go.sum", "go.work", "go.work.sum"}
	// packageEndings are those of the other files that the go command compiles, in a folder with Go files.
	packageEndings = strings.Fields(".c .cc .cpp .cxx .h .hh .hpp .hxx .m .s .S .sx .syso")
)

// removeGoSource leaves no filter or plugin any source to ship. A script stays as its bare directive, by which the editor knows it.
func removeGoSource(staged *project.Project) error {
	return filepath.WalkDir(staged.Dir, func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		entries, err := os.ReadDir(dir)
		if err != nil {
			return err
		}
		isPackage := slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return filepath.Ext(e.Name()) == ".go" })
		for _, entry := range entries {
			switch path := filepath.Join(dir, entry.Name()); {
			case entry.IsDir():
			case filepath.Ext(path) == ".go":
				err = removeGoFile(path)
			case slices.Contains(moduleFiles, entry.Name()) || isPackage && slices.Contains(packageEndings, filepath.Ext(path)):
				err = os.Remove(path)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func removeGoFile(path string) error {
	source, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if project.GoScriptHeading(path, source) == "" {
		return os.Remove(path)
	}
	return os.WriteFile(path, []byte(project.ScriptDirective+"\n"), 0o600)
}
