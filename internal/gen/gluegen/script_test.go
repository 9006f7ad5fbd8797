package gluegen_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func script(pkg, name string) string {
	return strings.Replace(class(pkg, name), "gd:class", "gd:script", 1)
}

func TestAScriptIsNamedByItsPathInTheProject(t *testing.T) {
	p := newProject(t, map[string]string{
		"project.godot": "",
		"cast/actor.go": "package cast\n" + importGodot + `import "github.com/gdbridge/gdbridge/classdb"` + "\n" +
			"//gd:script abstract\ntype Actor struct {\ngodot.CanvasItem\nAct classdb.Virtual[func()] `gd:\"virtual\"`\n}\n",
		"hero.go":  "package main\nimport \"example.com/game/cast\"\n//gd:script\ntype Hero struct{ cast.Actor }\n//gd:method name=_act\nfunc (*Hero) Perform() {}\n",
		"plain.go": class("main", "Plain"),
	})
	glue, _ := p.generate()
	p.compile()
	assert.Regexp(t, `Script: +"res://cast/actor.go"`, glue["cast/gdbridge.gen.go"])
	assert.Regexp(t, `Script: +"res://hero.go"`, glue["gdbridge.gen.go"])
	assert.Equal(t, 1, strings.Count(glue["gdbridge.gen.go"], "Script:"), "a class has no path")
}

func TestAScriptNeedsAGodotProject(t *testing.T) {
	_, err := newProject(t, map[string]string{"hero.go": script("main", "Hero")}).try()
	require.ErrorContains(t, err, "hero.go:3:1: a script is a file of a Godot project")
}
