package api

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
)

//go:embed description.json
var committed []byte

// Load returns the description that the committed packages were generated from. It is safe for concurrent use.
func Load() *Description { return load() }

var load = sync.OnceValue(func() *Description {
	d, err := Parse(committed)
	if err != nil {
		panic("gdbridge: the embedded API description is damaged: " + err.Error())
	}
	return d
})

// Parse reads the output of `godot --dump-extension-api`, or of [Description.Encode].
func Parse(data []byte) (*Description, error) {
	d := &Description{classes: map[string]*Class{}, builtins: map[string]*Builtin{}}
	if err := json.Unmarshal(data, d); err != nil {
		return nil, fmt.Errorf("reading the API description: %w", err)
	}
	if len(d.Classes) == 0 {
		return nil, errors.New("the API description has no classes; dump one with `godot --headless --dump-extension-api`")
	}
	if d.Header.Precision != "single" {
		return nil, fmt.Errorf("the API description has %q precision; dump it from a single-precision engine", d.Header.Precision)
	}
	moveResults(d.Utilities)
	for _, b := range d.Builtins {
		d.builtins[b.Name] = b
		moveResults(b.Methods)
	}
	for _, c := range d.Classes {
		d.classes[c.Name] = c
	}
	for _, c := range d.Classes {
		if c.Parent = d.classes[c.Inherits]; c.Parent == nil && c.Name != "Object" {
			return nil, fmt.Errorf("class %s inherits from %q, which the API description lacks", c.Name, c.Inherits)
		}
	}
	for _, c := range d.Classes {
		c.Package = packageOf(c)
	}
	for _, s := range d.Singletons {
		c := d.classes[s.Type]
		if c == nil {
			return nil, fmt.Errorf("singleton %s has class %q, which the API description lacks", s.Name, s.Type)
		}
		c.Singleton = true
	}
	return d, nil
}

func moveResults(methods []*Method) {
	for _, m := range methods {
		if m.ReturnType != "" {
			m.Return, m.ReturnType = &Argument{Type: m.ReturnType}, ""
		}
	}
}

// Encode returns the form that is committed: only the fields of this package's model, so no prose and no build
// name, with one member to a line so that a new engine version gives a readable diff.
func (d *Description) Encode() ([]byte, error) {
	compact, err := json.Marshal(d)
	if err != nil {
		return nil, fmt.Errorf("encoding the API description: %w", err)
	}
	const memberDepth = 4 // the root, a section, a class, a list of members
	var out bytes.Buffer
	depth, quoted, escaped := 0, false, false
	for _, b := range compact {
		switch {
		case escaped:
			escaped = false
		case quoted:
			escaped, quoted = b == '\\', b != '"'
		case b == '"':
			quoted = true
		case b == '{' || b == '[':
			if b == '{' && (depth == memberDepth || depth == memberDepth-2) {
				out.WriteByte('\n')
			}
			depth++
		case b == '}' || b == ']':
			depth--
		}
		out.WriteByte(b)
	}
	out.WriteByte('\n')
	return out.Bytes(), nil
}
