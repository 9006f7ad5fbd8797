package project

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// unimported are the endings of files that a game runs with no import.
var unimported = strings.Fields(`.go .mod .sum .work .c .h .s .so .dll .dylib .exe .pck .x86_64 .arm64 .test .out .prof
	.md .txt .json .cfg .yml .yaml .toml .sh .mk .log .godot .gdextension .gdshader .gdshaderinc`)

var (
	globalClass = regexp.MustCompile(`(?m)^.*\b(?:class_name|extends)\s.*$`)
	ownUID      = regexp.MustCompile(`\A[^\n]*\buid="[^"]*"`)
)

// AssetDigest sums up all that the editor's import reads: assets, scripts' global class names, and resource IDs.
// It is "" for a project that runs with no import. Editing Go code, a scene or a script's body leaves it as it is.
func (p *Project) AssetDigest() (string, error) {
	var facts strings.Builder
	if err := p.describeAssets(&facts, ".", nil); err != nil || facts.Len() == 0 {
		return "", err
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(facts.String()))), nil
}

// describeAssets walks the folders that the editor does, through symbolic links too.
func (p *Project) describeAssets(w io.Writer, dir string, parents []fs.FileInfo) error {
	entries, err := os.ReadDir(p.Path(dir))
	if err != nil {
		return err
	}
	hidesFolder := func(e fs.DirEntry) bool { return e.Name() == ".gdignore" || e.Name() == SettingsFile }
	if dir != "." && (dir == p.DataDir() || dir == "vendor" && p.vendored() || slices.ContainsFunc(entries, hidesFolder)) {
		return nil
	}
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		info, err := os.Stat(p.Path(name))
		switch {
		case err != nil || entry.Name()[0] == '.':
			continue
		case !info.IsDir():
			err = p.describeAsset(w, name, info)
		case !slices.ContainsFunc(parents, func(parent fs.FileInfo) bool { return os.SameFile(parent, info) }):
			err = p.describeAssets(w, name, append(parents, info))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *Project) vendored() bool {
	_, err := os.Stat(p.Path("vendor/modules.txt"))
	return err == nil
}

func (p *Project) describeAsset(w io.Writer, name string, info fs.FileInfo) error {
	ending := strings.ToLower(path.Ext(name))
	if ending == "" || slices.Contains(unimported, ending) {
		return nil
	}
	if !slices.Contains([]string{".gd", ".tscn", ".tres"}, ending) {
		fmt.Fprintln(w, name, info.Size(), info.ModTime().UnixNano())
		return nil
	}
	data, err := os.ReadFile(p.Path(name))
	if err != nil {
		return err
	}
	if ending != ".gd" {
		if uid := ownUID.Find(data); uid != nil {
			fmt.Fprintf(w, "%s %s\n", name, uid)
		}
	} else if strings.Contains(string(data), "class_name") {
		fmt.Fprintf(w, "%s %q\n", name, globalClass.FindAll(data, -1))
	}
	return nil
}
