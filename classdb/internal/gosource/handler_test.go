package gosource

import (
	"go/format"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
)

var playerText = scriptText("main", "Player", "Button")

func add(t require.TestingT, p *Project, text, name string, params ...string) string {
	text, at, err := p.AddHandler("player.go", text, Handler{name, params, "Button"})
	require.NoError(t, err)
	require.True(t, strings.HasPrefix(strings.Split(text, "\n")[at.Line-1], "func "), "line %d of:\n%s", at.Line, text)
	return text
}

func TestAStubAnswersToTheConnectionsName(t *testing.T) {
	existing := strings.Replace(playerText, "struct{ godot.Button }", "struct {\n\tgodot.Button\n\tDie int\n}", 1) + "\nfunc (self *Player) OnHit() {}\n"
	for name, want := range map[string]string{
		"_on_go_pressed":           "//gd:method\nfunc (self *Player) OnGoPressed() {\n}\n",
		"_on_button_2_pressed":     "//gd:method\nfunc (self *Player) OnButton2Pressed()",
		"_on_area_2d_body_entered": "//gd:method\nfunc (self *Player) OnArea2DBodyEntered()",
		"take_damage":              "//gd:method\nfunc (self *Player) TakeDamage()",
		"_on_Go_pressed":           "//gd:method name=_on_Go_pressed\nfunc (self *Player) OnGoPressed()",
		"_on_a_b_pressed":          "//gd:method name=_on_a_b_pressed\n",
		"_on_pressed":              "//gd:method name=_on_pressed\nfunc (self *Player) HandlePressed()",
		"_on_hit":                  "//gd:method name=_on_hit\nfunc (self *Player) HandleHit()",
		"die":                      "//gd:method name=die\nfunc (self *Player) HandleDie()",
	} {
		assert.Contains(t, add(t, newProject(), existing, name), want)
	}
}

func TestAnyNamesGiveOneStubEach(t *testing.T) {
	p := newProject()
	rapid.Check(t, func(t *rapid.T) {
		text, name := playerText, rapid.StringMatching(`(_on_|on_|_)?[abBé敵_][abB2d_]{0,4}`)
		for _, name := range rapid.SliceOfN(name, 1, 4).Draw(t, "names") {
			text = add(t, p, text, name, name+": int", name+": float")
			require.Equal(t, text, add(t, p, text, name))
		}
		clean, err := format.Source([]byte(text))
		require.NoError(t, err, text)
		require.Equal(t, string(clean), text)
		seen := map[string]bool{}
		for _, fn := range Parse("player.go", text).Functions() {
			require.False(t, seen[fn.GoName] || seen["engine "+fn.Names[0]], text)
			seen[fn.GoName], seen["engine "+fn.Names[0]] = true, true
		}
	})
}

func TestParametersAreTyped(t *testing.T) {
	for param, want := range map[string]string{
		"body: Node2D": "body *godot.Node2D", "shape_index: int": "shapeIndex int64", "type: String": "argType string", "p: float": "argP float64",
		"at: Vector2": "at variant.Vector2", "x: Variant": "x variant.Variant", "x: Nil": "x variant.Variant", "x: Object": "x *godot.Object",
		"mode: Node.ProcessMode": "mode int64", "source:Gauge": "source *Gauge", "source:": "source *godot.Object", "x: Mob": "x *foes.Mob",
		"x: Written": "x *godot.Resource", "x: Foreign": "x *godot.Sprite2D", "x: XRTracker": "x *xr.XRTracker", "x: res://a.gd": "x *godot.Object",
		"x: Array[Mob]": "x variant.TypedArray[*foes.Mob]", "x: Dictionary[String, Variant]": "x variant.TypedDictionary[string, variant.Variant]",
		"x: Dictionary[Mob, Written]": "x variant.Dictionary", "x: PackedStringArray": "x variant.PackedStringArray",
	} {
		text := add(t, newProject(), playerText, "f", param)
		assert.Contains(t, text, "F("+want+") {")
		for name, path := range map[string]string{"variant.": variantPackage, "foes.": "example.com/game/enemies", "xr.": godotPackage + "/xr"} {
			assert.Equal(t, strings.Contains(want, name), strings.Contains(text, `"`+path+`"`), text)
		}
	}
}

func TestImportsJoinThoseThatAreThere(t *testing.T) {
	const body = "\n\n//gd:script\ntype Player struct{ Base }\n"
	v := `"` + variantPackage + `"`
	for before, want := range map[string]string{
		"":                                       "\n\nimport " + v,
		"\n\nimport \"fmt\" // why":              "\n\nimport (\n\t\"fmt\" // why\n\n\t" + v + "\n)",
		"\n\nimport (\n\t\"z.org/z\"\n)":         "\n\nimport (\n\t" + v + "\n\t\"z.org/z\"\n)",
		"\n\nimport ()":                          "\n\nimport ()\n\nimport " + v,
		"\n\nimport (\"fmt\")":                   "\n\nimport (\"fmt\")\n\nimport " + v,
		"\n\n// #include <a.h>\nimport \"C\"":    "\n\n// #include <a.h>\nimport \"C\"\n\nimport " + v,
		"\n\nimport v " + v:                      "\n\nimport v " + v,
		"\n\nimport variant \"a.org/different\"": "\n\nimport (\n\tvariant \"a.org/different\"\n\tvariant2 " + v + "\n)",
	} {
		assert.Contains(t, add(t, newProject(), "package main"+before+body, "f", "at: Vector2"), "package main"+want+body)
	}
}

func TestTheAuthorsTextIsKept(t *testing.T) {
	const stub = "\n//gd:method\nfunc (p *Player) F() {\n}\n"
	for _, text := range []string{playerText + "var  x=1\n", playerText + "func broken( {\n", "\ufeff" + playerText} {
		assert.Equal(t, text+stub, add(t, newProject(), text, "f"))
	}
	windows := strings.NewReplacer("\n", "\r\n")
	assert.Equal(t, windows.Replace(playerText+stub), add(t, newProject(), windows.Replace(playerText), "f"))

	for _, text := range []string{"", "packag main", "package main\n"} {
		_, _, err := newProject().AddHandler("player.go", text, Handler{Name: "f"})
		assert.ErrorContains(t, err, "res://player.go has no //gd:script")
	}
}

func TestAHandlerInAnotherFileIsFound(t *testing.T) {
	p := newProject("more.go", "package main\n\n//gd:method\nfunc (g *Gauge) OnHit() {}\n\n//gd:rpc any_peer\nfunc (p *Player) OnHit() {}\n")
	text, at, err := p.AddHandler("player.go", playerText, Handler{Name: "_on_hit"})
	require.NoError(t, err)
	assert.Equal(t, []any{playerText, "more.go", 7}, []any{text, at.Path, at.Line})
}

func TestMembersHaveLines(t *testing.T) {
	f := Parse("a.go", "package main\n//gd:script\ntype A struct {\n\tMaxHP int\n}\nfunc (a *A) OnReady() {}\n//gd:method\nfunc (a *A) OnHit() {}\nfunc (a *A) Plain() {}\n")
	for name, want := range map[string]int{"max_hp": 4, "_ready": 6, "_on_hit": 8, "on_hit": 8, "_hit": 0, "plain": 0} {
		assert.Equal(t, want, f.MemberLine(name), name)
	}
}
