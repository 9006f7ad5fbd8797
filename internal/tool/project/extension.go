package project

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// EntrySymbol is the function by which the engine starts a library.
const EntrySymbol = "gdbridge_init"

const (
	minimumEngine   = "4.6"
	extensionHeader = "; gdbridge build maintains entry_symbol and its own [libraries] entries, and keeps all other lines.\n"
)

// WriteExtension makes the engine load the project's libraries, with no import. It writes the .gdextension file,
// which names the libraries of every target so that it is the same on every machine, and the extension list.
func (p *Project) WriteExtension() error {
	return p.writeExtension(p.Library)
}

// WriteExtensionFor is like [Project.WriteExtension], but every engine loads the one library at the
// slash-separated path inside the project. It is for staged copies.
func (p *Project) WriteExtensionFor(library string) error {
	return p.writeExtension(func(target.Target, bool) string { return library })
}

func (p *Project) writeExtension(library func(t target.Target, release bool) string) error {
	path := p.Path(p.ExtensionFile())
	file, err := cfgfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		file, err = cfgfile.Parse(path, []byte(extensionHeader))
	}
	if err != nil {
		return err
	}
	file.Set("configuration", "entry_symbol", EntrySymbol)
	if _, ok := file.Raw("configuration", "compatibility_minimum"); !ok {
		file.Set("configuration", "compatibility_minimum", minimumEngine)
	}
	if _, ok := file.Raw("configuration", "reloadable"); !ok {
		file.SetRaw("configuration", "reloadable", "true")
	}
	for _, t := range target.All() {
		for _, release := range []bool{false, true} {
			file.Set("libraries", features(t, release), "res://"+library(t, release))
		}
	}
	if err := file.Write(path); err != nil {
		return err
	}
	return p.listExtension()
}

// ExtensionList returns the path, inside the project, of the list of extensions that the engine loads.
func (p *Project) ExtensionList() string { return p.DataDir() + "/extension_list.cfg" }

// listExtension adds the project's extension to the list that the engine reads at startup.
// It drops entries whose file is gone, as the editor would: each one is an error in every run.
func (p *Project) listExtension() error {
	path := p.Path(p.ExtensionList())
	text, err := cfgfile.ReadText(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	var list strings.Builder
	seen := map[string]bool{}
	for line := range strings.Lines(text.Body + "\nres://" + p.ExtensionFile()) {
		line = strings.TrimSpace(line)
		if line == "" || seen[line] {
			continue
		}
		seen[line] = true
		if rel, ok := strings.CutPrefix(line, "res://"); ok {
			if _, err := os.Stat(p.Path(rel)); errors.Is(err, fs.ErrNotExist) {
				continue
			}
		}
		list.WriteString(line + "\n")
	}
	_, err = files.Write(path, []byte(list.String()), 0o644)
	return err
}
