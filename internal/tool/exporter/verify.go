package exporter

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// errSealed is the error of verify for a game that it cannot look into.
var errSealed = errors.New("the tool cannot look into a .dmg or .pkg file, so it has not checked that the game has its Go library")

// verify checks that an exported game, which is alone in its folder, will load its Go code.
// The editor reports success without it.
func verify(p *project.Project, targets []target.Target, game string) error {
	shipped := os.DirFS(filepath.Dir(game))
	switch {
	case targets[0].OS == target.MacOS && slices.Contains([]string{".dmg", ".pkg"}, filepath.Ext(game)):
		return errSealed
	case strings.HasSuffix(game, "zip"): // the editor's own test
		archive, err := zip.OpenReader(game)
		if err != nil {
			return fmt.Errorf("read the exported game: %w", err)
		}
		defer archive.Close()
		shipped = archive
	}
	var names []string
	if err := fs.WalkDir(shipped, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}); err != nil {
		return fmt.Errorf("read the exported game: %w", err)
	}

	description, err := cfgfile.Read(p.Path(p.ExtensionFile()))
	if err != nil {
		return err
	}
	fix := "look for an export plugin that skips " + p.ExtensionFile() + ", and check that file's [libraries]"
	for _, t := range targets {
		wanted := libraries(description, t)
		if !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(wanted, path.Base(name)) }) {
			return advice.Errorf(fix, "the editor left the Go library for %s out of the game", t)
		}
	}

	packed, err := packedFiles(shipped, names)
	if errors.Is(err, errUnreadablePack) {
		return nil // The editor copies a library only while it packs the file that names it.
	} else if err != nil {
		return fmt.Errorf("read the exported game: %w", err)
	}
	for _, name := range []string{p.ExtensionFile(), p.ExtensionList()} {
		if !slices.Contains(packed, name) {
			return advice.Errorf(fix, "the editor left %s out of the game, which could then not load its Go library", name)
		}
	}
	return nil
}

// libraries returns the file names that the description gives for a target. The user may have added entries.
func libraries(description *cfgfile.File, t target.Target) []string {
	var names []string
	for _, key := range description.Keys("libraries") {
		tags := strings.Split(key, ".")
		forOther := slices.ContainsFunc(target.All(), func(other target.Target) bool {
			return other.OS != t.OS && slices.Contains(tags, other.GodotOS()) || other.Arch != t.Arch && slices.Contains(tags, other.GodotArch())
		})
		if !forOther {
			names = append(names, path.Base(description.Get("libraries", key)))
		}
	}
	return names
}
