package memo

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// source has the hashes of a file's content, and of as much of that as the generator looks at.
type source struct{ Content, Outline string }

// marks are the files that matter by being there.
var marks = []string{"project.godot", ".gdbridgeignore"}

// isCode reports whether a file can change what a package declares. A constant may come from C.
func isCode(name string) bool {
	return slices.Contains([]string{".go", ".h", ".hh", ".hpp", ".hxx", ".c"}, filepath.Ext(name))
}

// readFolder follows links and enters the folders that the go command skips, as the search for lost classes does.
func (m *Memo) readFolder(dir string, parents []fs.FileInfo) {
	info, err := os.Stat(dir)
	if err != nil || !info.IsDir() || slices.ContainsFunc(parents, func(p fs.FileInfo) bool { return os.SameFile(p, info) }) {
		return
	}
	entries, _ := os.ReadDir(dir) // The go command reports an unreadable folder if it matters.
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		switch {
		case slices.Contains(marks, name):
			m.now.Sources[path] = source{}
		case !entry.IsDir() && (isCode(name) || name == "go.mod" || name == "go.work"):
			written, _ := stamp(path)
			content, _ := os.ReadFile(path) // It differs from what it was when it could be read.
			m.now.Sources[path] = m.newSource(path, content)
			m.opened[path] = written + m.now.Sources[path].Content
		case entry.Type().IsRegular() || isCache(path):
		default:
			if !entry.IsDir() {
				m.now.Sources[path] = source{}
			}
			m.readFolder(path, append(parents, info))
		}
	}
}

// isCache reports whether a folder holds nothing of the user's. Packages that are imported from one get a stamp.
func isCache(dir string) bool {
	name := filepath.Base(dir)
	if name == "vendor" {
		_, err := os.Stat(filepath.Join(dir, "modules.txt"))
		return err == nil
	}
	return name == ".git" || name == ".godot" || name == ".gdbridge" || strings.Contains(name, "@v")
}

func (m *Memo) newSource(path string, content []byte) source {
	s := source{Content: sum(content)}
	switch last := m.last.Sources[path]; {
	case last.Content == s.Content:
		return last
	case strings.HasSuffix(path, ".gen.go") || !strings.HasSuffix(path, ".go"):
		s.Outline = s.Content // Any change to the glue must be undone.
	default:
		s.Outline = sum(outline(content))
	}
	return s
}

func sum(data []byte) string {
	hash := sha256.Sum256(data)
	return hex.EncodeToString(hash[:])
}

// outline returns a file with its functions' bodies emptied, but for any that may hold a misplaced directive.
func outline(content []byte) []byte {
	file, err := parser.ParseFile(token.NewFileSet(), "", content, parser.SkipObjectResolution)
	if err != nil {
		return content
	}
	var kept []byte
	from := 0
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil {
			if start, end := int(fn.Body.Lbrace+1-file.FileStart), int(fn.Body.Rbrace-file.FileStart); !bytes.Contains(content[start:end], []byte("gd:")) {
				kept, from = append(kept, content[from:start]...), end
			}
		}
	}
	return append(kept, content[from:]...)
}
