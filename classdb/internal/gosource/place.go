package gosource

import (
	"errors"
	"fmt"
	"go/build"
	"go/token"
	"io"
	"io/fs"
	"path"
	"strings"
	"unicode"
)

// CheckPlace says why the file at that path could not be a script of the library. The dialog has one short line for it.
func (p *Project) CheckPlace(file string) error {
	dir, name := path.Dir(file), path.Base(file)
	if err := checkFileName(name); err != nil {
		return err
	}
	if text, err := fs.ReadFile(p.Files, file); err == nil {
		if Parse(file, string(text)).script() == nil {
			return fmt.Errorf("%s exists and has no //gd:script: choose another name", name)
		}
		return nil
	}
	entries, _ := fs.ReadDir(p.Files, dir) // The dialog reports a missing folder.
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), name) {
			return fmt.Errorf("%s differs only in case, which Go refuses: choose another name", entry.Name())
		}
	}
	return p.checkFolder(dir)
}

func checkFileName(name string) error {
	first := []rune(name)[0]
	// No system has this name, so a file matches only if it is for all of them.
	anywhere := build.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	switch everywhere, _ := anywhere.MatchFile("", name); {
	case path.Ext(name) != ".go":
		return errors.New("a Go file's name ends in .go, in lower case")
	case first <= unicode.MaxASCII && !unicode.IsLetter(first) && !unicode.IsDigit(first):
		return fmt.Errorf("a file whose name starts with %c is never built: choose another name", first)
	case strings.HasSuffix(name, "_test.go"):
		return errors.New("a file that ends in _test.go is built only for tests: choose another name")
	case isGlue(name):
		return fmt.Errorf("%s is a name for generated code: choose another", name)
	case !everywhere:
		stem, _, _ := strings.Cut(name, ".")
		return fmt.Errorf("a file that ends in %s is built only for that platform: choose another name", stem[strings.LastIndexByte(stem, '_'):])
	}
	return nil
}

// checkFolder says why the library would not link a package in dir.
func (p *Project) checkFolder(dir string) error {
	existing := p.packageName(dir)
	if dir != "." && existing == "main" {
		return fmt.Errorf("%s is package main, which the library cannot import: choose another folder", dir)
	}
	for at := dir; at != "."; at = path.Dir(at) {
		name := path.Base(at)
		info, err := fs.Lstat(p.Files, at)
		switch {
		case name == "vendor" || strings.HasSuffix(name, ".") || strings.ContainsFunc(name, notInImportPaths):
			return fmt.Errorf("a folder named %q cannot be imported in Go: rename it, or choose another", name)
		case existing != "":
			// The project may import it by hand, and the build warns if it does not.
		case skippedByGo(name):
			return fmt.Errorf("the go command skips a folder named %s: rename it, or choose another", name)
		case p.isForeign(at):
			return fmt.Errorf("%s has a %s, so the library leaves it out: choose another folder", at, p.foreignMark(at))
		case err == nil && info.Mode()&fs.ModeSymlink != 0:
			return fmt.Errorf("the go command does not follow the link %s: choose another folder", at)
		case name == "internal" && at != name:
			return fmt.Errorf("the main package may not import from %s: choose another folder", at)
		}
	}
	return nil
}

func notInImportPaths(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-._~+", r)
}

// packageFor returns the name of the package in dir, or one for a new package there.
func (p *Project) packageFor(dir string) string {
	if name := p.packageName(dir); name != "" {
		return name
	}
	if dir == "." {
		return "main"
	}
	name := strings.ToLower(pascal(path.Base(dir)))
	if !token.IsIdentifier(name) || name == "main" || name == "init" || name == "documentation" {
		return "pkg" + name
	}
	return name
}
