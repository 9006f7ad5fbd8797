// Package cfgfile reads and edits Godot's configuration format (project.godot, .gdextension, export_presets.cfg).
// An edit changes one value and keeps every other byte: comments, order, spacing and line endings.
package cfgfile

import (
	"os"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/files"
)

// File is a parsed file. The zero value is an empty one.
type File struct {
	text    Text
	entries []entry
}

// An entry is a section header, which has no key, or one assignment.
type entry struct {
	section, key string
	start, end   int // of the value, or of the header
}

// Read parses the file at path.
func Read(path string) (*File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse parses data. Errors give name and a line number.
func Parse(name string, data []byte) (*File, error) {
	text, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	entries, err := scan(name, text.Body)
	if err != nil {
		return nil, err
	}
	return &File{text: text, entries: entries}, nil
}

// HasBOM reports whether the file was read with a byte-order mark.
func (f *File) HasBOM() bool { return f.text.BOM }

// Bytes returns the content. It has no byte-order mark, which Godot would read as part of the first name.
func (f *File) Bytes() []byte { return []byte(f.text.Body) }

// Write saves the file atomically, if it differs from the one at path.
func (f *File) Write(path string) error {
	_, err := files.Write(path, f.Bytes(), 0o644)
	return err
}

// Sections returns the section names in order.
func (f *File) Sections() []string {
	var names []string
	for _, e := range f.entries {
		if e.key == "" && !slices.Contains(names, e.section) {
			names = append(names, e.section)
		}
	}
	return names
}

// Raw returns a value as it is written. The section "" holds the keys before the first header.
func (f *File) Raw(section, key string) (string, bool) {
	i := f.find(section, key)
	if i < 0 {
		return "", false
	}
	return f.text.Body[f.entries[i].start:f.entries[i].end], true
}

// Get returns a value, unquoted if it is a string, or "" if there is none.
func (f *File) Get(section, key string) string {
	raw, _ := f.Raw(section, key)
	return unquote(raw)
}

// Set gives key a string value.
func (f *File) Set(section, key, value string) { f.SetRaw(section, key, Quote(value)) }

// SetRaw gives key a value in Godot's syntax, adding the key and its section if they are missing.
// It panics if raw is not one whole value.
func (f *File) SetRaw(section, key, raw string) {
	body, nl := f.text.Body, f.text.Newline()
	if i := f.find(section, key); i >= 0 {
		f.reset(body[:f.entries[i].start] + raw + body[f.entries[i].end:])
		return
	}
	if body != "" && !strings.HasSuffix(body, "\n") {
		body += nl
	}
	line := key + "=" + raw + nl
	for _, e := range slices.Backward(f.entries) {
		if e.section == section {
			at := e.end + strings.IndexByte(body[e.end:], '\n') + 1
			f.reset(body[:at] + line + body[at:])
			return
		}
	}
	if section == "" {
		f.reset(line + body)
		return
	}
	if body != "" {
		body += nl
	}
	f.reset(body + "[" + section + "]" + nl + nl + line)
}

// find returns the last assignment, which is the one that Godot keeps.
func (f *File) find(section, key string) int {
	for i, e := range slices.Backward(f.entries) {
		if e.section == section && e.key == key {
			return i
		}
	}
	return -1
}

func (f *File) reset(body string) {
	entries, err := scan("edited file", body)
	if err != nil {
		panic(err)
	}
	f.text.Body, f.entries = body, entries
}
