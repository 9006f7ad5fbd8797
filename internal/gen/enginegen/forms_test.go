package main

import (
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

const optionalArguments = `{"name": "f", "arguments": [{"name": "a", "type": "bool", "default_value": "true"}, {"name": "b", "type": "bool", "default_value": "false"}]}`

func TestAShortFormNeverTakesAnotherMethodsName(t *testing.T) {
	for classes, want := range map[string]string{
		`{"name": "A", "inherits": "Object", "methods": [` + optionalArguments + `, {"name": "f_with_a"}]}`: "both named FWithA",
		`{"name": "A", "inherits": "Object", "methods": [` + optionalArguments + `]},
		 {"name": "B", "inherits": "A", "methods": [{"name": "f_with_a"}]}`: "would hide A.f",
	} {
		_, err := generate(small(t, classes), t.TempDir())
		assert.ErrorContains(t, err, want)
	}
}

func TestAnAccessorIsMadeOnlyWhereItsNameIsNewAndFree(t *testing.T) {
	d := small(t, `{"name": "A", "inherits": "Object",
		"methods": [{"name": "put", "arguments": [{"name": "v", "type": "int"}]}, {"name": "fetch"}, {"name": "is_seen_enabled"}, {"name": "get_own"},
			{"name": "at", "arguments": [{"name": "i", "type": "int"}]}],
		"properties": [{"name": "free", "setter": "put", "getter": "fetch"}, {"name": "indexed", "getter": "at", "index": 0},
			{"name": "seen", "getter": "is_seen_enabled"}, {"name": "slot_2", "getter": "at", "index": 2}, {"name": "a/b", "getter": "fetch"},
			{"name": "hidden", "getter": "_fetch"}, {"name": "id", "setter": "put", "getter": "fetch"}, {"name": "own", "getter": "fetch"},
			{"name": "below", "getter": "fetch"}]},
		{"name": "B", "inherits": "A", "methods": [{"name": "get_below"}]},
		{"name": "Unrelated", "inherits": "Object", "methods": [{"name": "get_free"}]}`)
	var made []string
	for _, a := range d.Accessors(d.Class("A")) {
		made = append(made, a.GoName+" is "+api.Scope{Description: d}.AccessorCall(a))
	}
	assert.Equal(t, []string{"SetFree is Put(vArg)", "GetFree is Fetch()", "GetIndexed is At(0)"}, made)
}

func TestDocCommentsGiveTheFacts(t *testing.T) {
	g, err := generate(api.Load(), "../../..")
	require.NoError(t, err)
	for file, facts := range map[string][]string{
		"godot/node.gen.go": {
			"AddChild calls Node.add_child with forceReadableName = false, internal = NodeInternalModeDisabled.\n" +
				"// To pass more, use [Node.AddChildWithForceReadableName] or [Node.AddChildWith].\n// Do not pass nil for node.",
			"GetParent calls Node.get_parent.\n// The result can be nil.",
			"CreateTween calls Node.create_tween.\n// The result is nil only if",
		},
		"godot/canvasitem.gen.go":      {"modulate = variant.ColorWhite, justificationFlags = TextServerJustificationKashida|TextServerJustificationWordBound"},
		"godot/basebutton.gen.go":      {"SetPressed sets the property button_pressed, through BaseButton.set_pressed.\n// [BaseButton.SetButtonPressed] is the same."},
		"godot/fileaccess.gen.go":      {"Close the result with [FileAccess.Close].", "It is reference-counted"},
		"godot/renderingserver.gen.go": {"RenderingServer.mesh_create.\n// Free the result with [RenderingServerSingleton.FreeRID]."},
	} {
		for _, fact := range facts {
			assert.Positive(t, strings.Count(string(g[file]), fact), "%s lacks: %s", file, fact)
		}
	}
	assertLinksResolve(t, g)
}

// assertLinksResolve checks the doc links of package godot, some of which come from tables that are written by hand.
func assertLinksResolve(t *testing.T, files map[string][]byte) {
	d := api.Load()
	g := &generator{api: d, declared: map[symbol]string{}}
	g.declareHandWritten("../../..")
	var comments strings.Builder
	for name, source := range files {
		if strings.HasPrefix(name, "godot/") && strings.Count(name, "/") == 1 {
			syntax, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments|parser.SkipObjectResolution)
			require.NoError(t, err)
			for _, decl := range syntax.Decls {
				g.declareSyntax(api.GodotPackage, decl)
			}
			for _, group := range syntax.Comments {
				comments.WriteString(group.Text())
			}
		}
	}
	links := regexp.MustCompile(` \[(?:([A-Z]\w*)\.)?([A-Z]\w*)\]`).FindAllStringSubmatch(comments.String(), -1)
	assert.Greater(t, len(links), 4000)
	for _, link := range links {
		assert.NotEmpty(t, g.declared[symbol{api.GodotPackage, link[1], link[2]}], link[0])
	}
}
