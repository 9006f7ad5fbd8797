package scriptscan

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

const handler = "\nfunc _on_hit(): pass\n"

func declaring(name, content string) string {
	return Read(fstest.MapFS{
		name:                {Data: []byte(content)},
		"lib/a base.gd":     {Data: []byte("class_name Base extends Player\nclass Plain extends Node: pass\nclass Inner:\n\textends Player\n")},
		"lib/a base.gd.uid": {Data: []byte("uid://abc\n")},
		"loop.gd":           {Data: []byte("class_name Loop extends Loop")},
	}).Declaring("_on_hit", func(native string) bool { return native == "Player" })
}

func TestWhichScriptsDeclareAFunction(t *testing.T) {
	for source, want := range map[string]bool{
		"extends Player" + handler:                                              true,
		"\ufeffextends Player; func _on_hit (): pass":                           true,
		"@tool extends Base # a comment\r" + handler:                            true,
		`extends "a base.gd"` + handler:                                         true,
		`extends 'res://lib/a base.gd'` + handler:                               true,
		`extends "uid://abc"` + handler:                                         true,
		`extends "a base.gd".Inner` + handler:                                   true,
		"extends Base.Inner" + handler:                                          true,
		"class A extends Player:\n\tfunc _on_hit(): pass":                       true,
		"extends Player\nclass A:\n\tclass B:\n\t\tpass" + handler:              true,
		"const B := preload('a base.gd')\nclass A extends B:\n func _on_hit():": true,
		"extends Player\nvar s = \"\"\"\nextends Node\n\"\"\"" + handler:        true,
		"extends Player\nvar s = 'it extends Node'" + handler:                   true,

		"extends Node" + handler:                                  false,
		"extends Loop" + handler:                                  false,
		"extends Base.Plain" + handler:                            false,
		`extends "uid://other"` + handler:                         false,
		"extends Player\n# func _on_hit(): pass":                  false,
		"extends Player\nclass A:\n\tfunc _on_hit(): pass":        false,
		"extends Node\nclass A:\n\textends Player\n\t#" + handler: false,
	} {
		assert.Equal(t, want, declaring("lib/x.gd", source) == "res://lib/x.gd", source)
		builtIn := "[sub_resource type=\"ArrayMesh\"]\ndata = " + strings.Repeat("1, ", 50000) + "\n[sub_resource type=\"GDScript\"]\nscript/source = \"" +
			strings.ReplaceAll(source, `"`, `\"`) + "\"\n\n[node name=\"A\"]\n"
		for _, name := range []string{"lib/x.tscn", "lib/x.tres"} {
			assert.Equal(t, want, declaring(name, builtIn) == "res://"+name, "%s in %s", source, name)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"", `script/source = "\`, "script/source = \"extends '\nconst a\nclass", `script/source = "extends \"\".`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, name := range []string{"x.gd", "x.tscn"} {
			assert.Contains(t, []string{"", "res://" + name}, declaring(name, content))
		}
	})
}
