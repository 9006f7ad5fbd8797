package project

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// LibraryDir is the folder of the project that holds its libraries.
const LibraryDir = "bin"

const extensionSuffix = ".gdextension"

// Library returns the slash-separated path, inside the project, of its library for one target and mode.
// Every library name comes from here.
func (p *Project) Library(t target.Target, release bool) string {
	return path.Join(LibraryDir, Slug(p.Name)+"."+features(t, release)+t.LibrarySuffix())
}

// LibraryPattern returns a glob, relative to the project, that matches all its libraries.
func (p *Project) LibraryPattern() string { return path.Join(LibraryDir, Slug(p.Name)+".*") }

// features returns the tags by which the engine chooses a library.
func features(t target.Target, release bool) string {
	return t.GodotOS() + "." + target.Mode(release) + "." + t.GodotArch()
}

// ExtensionFile returns the name of the .gdextension file.
func (p *Project) ExtensionFile() string { return p.Name + extensionSuffix }

var unsafeRun = regexp.MustCompile(`[^a-z0-9_-]+`)

// Slug turns any text into a name that suits a module, and a file on every system.
func Slug(text string) string {
	slug := strings.Trim(unsafeRun.ReplaceAllString(strings.ToLower(text), "-"), "-_")
	if module.CheckFilePath(slug) != nil {
		return "game"
	}
	return slug
}

// extensionName keeps the name of an existing description, so that renaming the folder or the module
// never leaves two that register the same classes. A new one is named after the module.
func extensionName(dir string) (string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return "", err
	}
	var ours, others []string
	for _, entry := range entries {
		name, ok := strings.CutSuffix(entry.Name(), extensionSuffix)
		if !ok || entry.IsDir() {
			continue
		}
		file, err := cfgfile.Read(filepath.Join(dir, entry.Name()))
		if err != nil {
			return "", err
		}
		if file.Get("configuration", "entry_symbol") == EntrySymbol {
			ours = append(ours, name)
		} else {
			others = append(others, name)
		}
	}
	switch len(ours) {
	case 0:
		return unusedName(defaultName(dir), others), nil
	case 1:
		return ours[0], nil
	}
	return "", advice.Errorf("delete the stale one, or move another Go extension into its own folder under addons/",
		"both %s%s and %s%[2]s in %[4]s describe a gdbridge library", ours[0], extensionSuffix, ours[1], dir)
}

func defaultName(dir string) string {
	if text, err := cfgfile.ReadText(filepath.Join(dir, "go.mod")); err == nil {
		if prefix, _, _ := module.SplitPathVersion(modfile.ModulePath([]byte(text.Body))); prefix != "" {
			return Slug(path.Base(prefix))
		}
	}
	return Slug(filepath.Base(dir))
}

func unusedName(name string, taken []string) string {
	for _, other := range taken {
		if strings.EqualFold(name, other) {
			return unusedName(name+"-go", taken)
		}
	}
	return name
}
