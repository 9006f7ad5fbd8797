// Package scriptscan finds the functions that a project's GDScript declares, from its text alone.
package scriptscan

import (
	"bufio"
	"bytes"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// A Project is the classes of a project's scripts, both in files of their own and built into text scenes and resources.
type Project struct {
	files   fs.FS
	classes []*class
}

// Read passes over what it cannot read, as the engine must too.
func Read(files fs.FS) *Project {
	p := &Project{files: files}
	reader := bufio.NewReaderSize(nil, 64<<10)
	_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		switch path.Ext(name) {
		case ".gd":
			source, _ := fs.ReadFile(files, name)
			p.classes = append(p.classes, outline(name, string(source))...)
		case ".tscn", ".tres":
			p.readBuiltIn(name, reader)
		}
		return nil
	})
	return p
}

// readBuiltIn keeps only the scripts in memory, since a scene may hold large meshes.
func (p *Project) readBuiltIn(name string, reader *bufio.Reader) {
	file, err := p.files.Open(name)
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	reader.Reset(file)
	const property = `script/source = "`
	for {
		start, _ := reader.Peek(len(property))
		if bytes.HasPrefix(start, []byte("[node ")) {
			return // A scene's resources come before its nodes.
		}
		if string(start) == property {
			_, _ = reader.Discard(len(property)) // They are in the buffer.
			p.classes = append(p.classes, outline(name, readQuoted(reader))...)
		}
		for err = bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
			_, err = reader.ReadSlice('\n')
		}
		if err != nil {
			return
		}
	}
}

// readQuoted reads up to the closing quote. The engine escapes only quotes and backslashes there.
func readQuoted(reader *bufio.Reader) string {
	var text strings.Builder
	for {
		b, err := reader.ReadByte()
		if err != nil || b == '"' {
			return text.String()
		}
		if b == '\\' {
			b, _ = reader.ReadByte() // At the end of the file, the next read fails too.
		}
		text.WriteByte(b)
	}
}

// Declaring returns the path of a file in which a class has the function and descends from a native class that wanted
// accepts, or "". Where several scripts' classes share a name, any of them counts as the parent.
func (p *Project) Declaring(function string, wanted func(native string) bool) string {
	seen := map[*class]bool{} // Classes that extend each other must not hang the start.
	var descends func(*class) bool
	descends = func(c *class) bool {
		if seen[c] || c.base == "" {
			return false
		}
		seen[c] = true
		return wanted(c.base) || slices.ContainsFunc(p.classes, func(parent *class) bool { return p.names(c.base, parent) && descends(parent) })
	}
	for _, c := range p.classes {
		if slices.Contains(c.functions, function) && descends(c) {
			return c.path
		}
	}
	return ""
}

func (p *Project) names(base string, c *class) bool {
	if c.top && strings.HasPrefix(base, "uid://") {
		uid, _ := fs.ReadFile(p.files, strings.TrimPrefix(c.path, "res://")+".uid")
		return string(bytes.TrimSpace(uid)) == base
	}
	return c.name == base || c.top && c.path == base
}
