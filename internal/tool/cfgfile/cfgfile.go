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

// Keys returns the keys of a section in order.
func (f *File) Keys(section string) []string {
	var keys []string
	for _, e := range f.entries {
		if e.section == section && e.key != "" && !slices.Contains(keys, e.key) {
			keys = append(keys, e.key)
		}
	}
	return keys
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

// Strings returns the strings in a value, such as the elements of a PackedStringArray.
func (f *File) Strings(section, key string) []string {
	raw, _ := f.Raw(section, key)
	var all []string
	for s := (scanner{text: raw}); s.pos < len(raw); s.pos++ {
		switch raw[s.pos] {
		case ';':
			s.skipLine()
		case '"':
			start := s.pos
			s.pos = closingQuote(raw, start) // scan has seen that there is one
			all = append(all, unquote(raw[start:s.pos+1]))
		}
	}
	return all
}

// SetStrings gives key a PackedStringArray.
func (f *File) SetStrings(section, key string, values []string) {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = Quote(value)
	}
	f.SetRaw(section, key, "PackedStringArray("+strings.Join(quoted, ", ")+")")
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
	for i, e := range slices.Backward(f.entries) {
		if e.section == section {
			at := e.end + strings.IndexByte(body[e.end:], '\n') + 1
			if i+1 < len(f.entries) && f.entries[i+1].start < at {
				at, line = e.end, nl+line // The next section starts on the same line.
			}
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
