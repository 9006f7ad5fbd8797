package gosource

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// describedEngine answers from the generator's description of the engine, and knows a few classes of the test's project.
type describedEngine struct{ *api.Description }

var (
	extensionClasses = map[string]string{"Gauge": "Control", "Foreign": "Sprite2D"}
	scriptClasses    = map[string]string{"Player": "Node2D", "Mob": "Area2D", "Written": "Resource"}
)

func (e describedEngine) Parent(class string) string {
	if c := e.Class(class); c != nil {
		return c.Inherits
	}
	return extensionClasses[class] + scriptClasses[class]
}

func (e describedEngine) Kind(name string) Kind {
	switch c := e.Class(name); {
	case e.Builtin(name) != nil:
		return Builtin
	case extensionClasses[name] != "":
		return ExtensionClass
	case scriptClasses[name] != "":
		return ScriptClass
	case c == nil:
		return Unknown
	case c.EditorOnly() && c.Singleton:
		return EditorSingleton
	case c.EditorOnly():
		return EditorClass
	case c.Singleton:
		return Singleton
	}
	return EngineClass
}

func (e describedEngine) Calls(parent, goName string) bool {
	return slices.ContainsFunc(e.Class(parent).Virtuals(), func(v api.Virtual) bool { return v.GoName() == goName })
}

func scriptText(pkg, name, parent string) string {
	return "package " + pkg + "\n\nimport \"" + godotPackage + "\"\n\n//gd:script\ntype " + name + " struct{ godot." + parent + " }\n"
}

// newProject has the given files, as pairs of a path and a text, beside a few of its own.
func newProject(more ...string) *Project {
	files := fstest.MapFS{}
	for pair := range slices.Chunk(append([]string{
		"player.go", scriptText("main", "Player", "Node2D"),
		"gauge.go", "package main\n\n//gd:class tool\ntype Gauge struct{ godot.Control }\n\nfunc Helper() {}\n",
		"enemies/mob.go", scriptText("foes", "Mob", "Area2D"),
		"enemies/a_tool.go", "//go:build ignore\n\npackage main\n",
		"enemies/a_test.go", "package foes_test\n",
	}, more...), 2) {
		files[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return &Project{Files: files, Import: "example.com/game", Engine: describedEngine{api.Load()}}
}

func TestEveryEngineClassGetsTheGeneratorsType(t *testing.T) {
	p := newProject()
	for _, c := range api.Load().Classes {
		e := edit{project: p, file: Parse("x.go", "package main")}
		_, name, _ := strings.Cut(e.wrapper(c.Name), ".")
		require.Equal(t, c.Package+"."+c.GoName(), e.added[0].path+"."+name)
	}
}

func TestPlacesThatTheLibraryWouldLeaveOutAreRefused(t *testing.T) {
	p := newProject("cmd/main.go", "package main", "lib/go.mod", "module lib", "_kept/a.go", "package kept")
	for file, want := range map[string]string{
		"x_test.go": "only for tests", "_x.go": "starts with _", "-x.go": "starts with -", "x_windows.go": "ends in _windows",
		"x_linux.go": "ends in _linux", "robot_arm.go": "ends in _arm", "x_js.v2.go": "ends in _js", "x.GO": "lower case",
		"gdbridge.gen.go": "generated code", "gauge.go": "has no //gd:script", "Player.go": "player.go differs only in case",
		"cmd/x.go": "cmd is package main", "my levels/x.go": `"my levels" cannot be imported`, "é/a/x.go": `"é" cannot be imported`,
		"vendor/x.go": `"vendor" cannot`, "_old/a/x.go": "skips a folder named _old", "testdata/x.go": "skips", "lib/a/x.go": "lib has a go.mod",
		"a/internal/x.go": "may not import from a/internal",
	} {
		assert.ErrorContains(t, p.CheckPlace(file), want, file)
	}
	for _, file := range []string{"player.go", "windows.go", "test.go", "my enemy.go", "épée.go", "2d.go", "internal/x.go", "_kept/x.go", "Level-1/x.go"} {
		assert.NoError(t, p.CheckPlace(file), file)
	}
}

func TestANewScriptFitsItsFolderAndParent(t *testing.T) {
	p := newProject("tools/brush.go", strings.Replace(scriptText("tools", "Brush", "Node"), "gd:script", "gd:script tool name=Painter", 1))
	for _, c := range []struct {
		file, parent string
		want         []string
	}{
		{"flying_enemy_2d.go", "Node2D", []string{"package main\n", "type FlyingEnemy2D struct {\n\tgodot.Node2D\n}", "func (f *FlyingEnemy2D) OnReady"}},
		{"enemies/bat.go", "Mob", []string{"package foes\n\n//gd:script\n", "\tMob\n"}},
		{"boss.go", `"res://enemies/mob.go"`, []string{`import "example.com/game/enemies"`, "\tfoes.Mob\n"}},
		{"Level-1/door.go", "XROrigin3D", []string{"package level1\n", `/godot/xr"`, "\txr.XROrigin3D\n"}},
		{"map/tile.go", "Node", []string{"package pkgmap\n"}},
		{"main/menu.go", "Node", []string{"package pkgmain\n"}},
		{"plug.go", "EditorPlugin", []string{"//go:build !gdbridge_release\n\npackage main", "//gd:script tool\n", "\teditor.EditorPlugin\n"}},
		{"pen.go", "Painter", []string{"//gd:script tool\n", "\ttools.Brush\n"}},
		{"dial.go", "Gauge", []string{"//gd:script\n", "\tgodot.Control\n"}},
		{"timer.go", "Timer", []string{"type TimerScript "}},
		{"color.go", "Node", []string{"type ColorScript "}},
		{"helper.go", "Node", []string{"type HelperScript "}},
		{"other/painter.go", "Node", []string{"type PainterScript "}},
		{"3rd.go", "Node", []string{"type Script3rd "}},
		{"敵.go", "Node", []string{"type Script敵 "}},
	} {
		text, err := p.Create(c.file, c.parent, Templates["Node"].Text)
		require.NoError(t, err, c.file)
		assert.Empty(t, Parse(c.file, text).Errors, text)
		for _, want := range c.want {
			assert.Contains(t, text, want)
		}
	}
}

func TestParentsThatGoCannotEmbedAreRefused(t *testing.T) {
	p := newProject("enemies/loot.go", "package foes\n\nimport _ \"example.com/game/items\"\n", "items/a.go", "package items\n")
	for _, c := range [][3]string{
		{"enemies/x.go", "Player", "Player is in package main, which Go cannot import: put the new script beside res://player.go"},
		{"items/x.go", "Mob", "imports this one"},
		{"x.go", "Written", "cannot extend Written"},
		{"x.go", `"res://x.gd"`, "cannot extend"},
	} {
		_, err := p.Create(c[0], c[1], "")
		assert.ErrorContains(t, err, c[2])
	}
	_, err := p.Create("x.go", "Node", "type _CLASS_ struct{}")
	assert.ErrorContains(t, err, "the template has no package clause or no //gd:script")
}
