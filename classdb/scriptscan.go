package classdb

// Classes are published before the engine can load a script, so what the project's scripts declare is read from their text.

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/gdbridge/gdbridge/godot"
)

// A scriptOutline is the top level of one GDScript file.
type scriptOutline struct {
	path, className string
	base            string // A class's name, or a script's path.
	functions       []string
}

// projectScripts is empty in an exported game.
var projectScripts = sync.OnceValue(func() []scriptOutline {
	if !godot.OS().HasFeature("editor") {
		return nil
	}
	return readScripts(os.DirFS(godot.ProjectSettings().GlobalizePath("res://")))
})

// readScripts passes over what it cannot read, as the engine must too.
func readScripts(project fs.FS) (all []scriptOutline) {
	_ = fs.WalkDir(project, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		if path.Ext(name) == ".gd" {
			source, _ := fs.ReadFile(project, name)
			all = append(all, outlineScript(name, string(source)))
		}
		return nil
	})
	return all
}

func outlineScript(name, source string) scriptOutline {
	s := scriptOutline{path: "res://" + name}
	for line := range strings.Lines(source) {
		if line[0] == '\t' || line[0] == ' ' || strings.HasPrefix(line, "class ") {
			continue
		}
		code, _, _ := strings.Cut(line, "#")
		words := strings.Fields(strings.ReplaceAll(code, "(", " "))
		for i := 1; i < len(words); i++ {
			switch word := words[i]; words[i-1] {
			case "class_name":
				s.className = word
			case "func":
				s.functions = append(s.functions, word)
			case "extends":
				if s.base = strings.Trim(word, `"'`); s.base != word && !strings.Contains(word, "://") {
					s.base = "res://" + path.Join(path.Dir(name), s.base)
				}
			}
		}
	}
	return s
}

// nativeBase returns the first ancestor of s that is none of the scripts.
func nativeBase(s scriptOutline, scripts []scriptOutline) string {
	for range scripts { // Scripts that extend each other must not hang the start.
		i := slices.IndexFunc(scripts, func(other scriptOutline) bool {
			return s.base != "" && (other.path == s.base || other.className == s.base)
		})
		if i < 0 {
			break
		}
		s = scripts[i]
	}
	return s.base
}

// scriptDeclaring returns the path of a script that descends from c and has a function of that name, or "".
func (c *class) scriptDeclaring(function string) string {
	scripts := projectScripts()
	for _, s := range scripts {
		if !slices.Contains(s.functions, function) {
			continue
		}
		base := nativeBase(s, scripts)
		if slices.ContainsFunc(classes, func(other *class) bool { return other.Name == base && slices.Contains(other.lineage, c) }) {
			return s.path
		}
	}
	return ""
}
