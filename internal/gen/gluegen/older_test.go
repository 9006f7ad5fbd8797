package gluegen_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// useFirstRelease hides the names that package classdb has gained for glue since the first release.
func (p *project) useFirstRelease() {
	p.Helper()
	dir, err := filepath.Abs("../../../classdb")
	require.NoError(p, err)
	sources, err := filepath.Glob(filepath.Join(dir, "*.go"))
	require.NoError(p, err)
	newer := regexp.MustCompile(`(\.|\t)Was\b|\bd\.Field\b|\tField +string|func Doc\b`)
	scratch, replace := p.TempDir(), map[string]string{}
	for _, path := range sources {
		text, err := os.ReadFile(path)
		require.NoError(p, err)
		replace[path] = filepath.Join(scratch, filepath.Base(path))
		require.NoError(p, os.WriteFile(replace[path], []byte(newer.ReplaceAllStringFunc(string(text), strings.ToLower)), 0o644))
	}
	overlay, err := json.Marshal(map[string]any{"Replace": replace})
	require.NoError(p, err)
	p.overlay = filepath.Join(scratch, "overlay.json")
	require.NoError(p, os.WriteFile(p.overlay, overlay, 0o644))
}

func TestGlueSuitsAModuleThatIsOlderThanTheTool(t *testing.T) {
	const source = "package main\n" + importGodot + `
//gd:enum Deck
type Suit int

const SuitHearts Suit = 0

// Deck holds cards.
//
//gd:class
type Deck struct {
	godot.Node

	Suits []Suit ` + "`gd:\"export\"`" + `
}
`
	p := newProject(t, map[string]string{"deck.go": source})
	newer := []string{`.Doc("Deck holds cards.`, `Field: "Suits"`, `Enum: "Deck.Suit"`}
	present := func() []string {
		glue, _ := p.generate()
		p.compile()
		text := strings.Join(strings.Fields(glue["gdbridge.gen.go"]), " ")
		assert.Contains(t, text, "Deck holds cards.")
		return slices.DeleteFunc(slices.Clone(newer), func(part string) bool { return !strings.Contains(text, part) })
	}
	assert.Equal(t, newer, present())

	p.useFirstRelease()
	assert.Empty(t, present())

	p.write("deck.go", strings.Replace(source, "export", "export,was=kinds", 1))
	_, err := p.try()
	assert.ErrorContains(t, err, "too old for was=")
}
