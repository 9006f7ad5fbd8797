package saving

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

var (
	nodeKinds     = []string{"Plain", "Heir", "Tool", "Virtual", "Single"}
	resourceKinds = []string{"Stats", "ToolStats"}
	// The editor saves the files of the second folder. Those of the first reach the export as they were written.
	folders = []string{"untouched", "opened"}
)

// A writer writes the scenes and resources of one language into one folder.
type writer struct {
	language, folder string
	prefix           string // of properties' names. With one, the classes have their old names too.
}

func (w writer) path(file string) string { return w.language + "/" + w.folder + "/" + file }

func (w writer) class(kind, base string) string {
	switch {
	case w.language != "go":
		return base
	case w.prefix != "" && slices.Contains([]string{"Plain", "Stats", "Item"}, kind):
		return "Old" + kind
	}
	return kind
}

func (w writer) script(kind string) string {
	if w.language != "go" || kind == "Virtual" {
		return fmt.Sprintf("script = ExtResource(%q)\n", kind)
	}
	return ""
}

// head declares all that values refer to.
func (w writer) head(tag string, scenes ...string) string {
	out := "[" + tag + " format=3]\n"
	for _, kind := range slices.Concat(nodeKinds, resourceKinds, []string{"Item"}) {
		if w.script(kind) != "" {
			out += fmt.Sprintf("[ext_resource type=\"Script\" path=\"res://%s/%s\" id=%q]\n", w.language, w.scriptFile(kind), kind)
		}
	}
	for _, scene := range scenes {
		out += fmt.Sprintf("[ext_resource type=\"PackedScene\" path=\"res://%s\" id=%q]\n", w.path(scene), scene)
	}
	item, level := w.class("Item", "Resource"), "level"
	if w.prefix != "" {
		level = "rank"
	}
	return out + fmt.Sprintf("[ext_resource type=%q path=\"res://%s/item.tres\" id=\"item\"]\n", item, w.language) +
		"[sub_resource type=\"Gradient\" id=\"gradient\"]\ninterpolation_mode = 2\n" +
		fmt.Sprintf("[sub_resource type=%q id=\"item\"]\n%s%s = 3\n", item, w.script("Item"), level)
}

// values returns the lines for one state of an object, and the attribute that marks those with nodes.
func (w writer) values(node bool, state string) (lines, nodePaths string) {
	items := "Array[" + w.class("Item", "") + "]"
	if w.language != "go" {
		items = `Array[ExtResource("Item")]`
	}
	var paths []string
	for _, r := range allRows(node) {
		value := map[string]string{"Changed": r.Changed, "Zero": r.Zero, "Default": r.Default}[state]
		if value == "" {
			continue
		}
		if !r.Engine {
			r.Name = w.prefix + r.Name
		}
		if lines += r.Name + " = " + strings.ReplaceAll(value, "ITEMS", items) + "\n"; r.Nodes {
			paths = append(paths, `"`+r.Name+`"`)
		}
	}
	return lines, "node_paths=PackedStringArray(" + strings.Join(paths, ", ") + ")"
}

func (w writer) node(state, kind string) string {
	lines, paths := w.values(true, state)
	if w.language == "go" && state == "Changed" {
		lines += "extra = 6\n"
	}
	return fmt.Sprintf("[node name=%q type=%q parent=\".\" %s]\n%s%s", state+kind, w.class(kind, "Node2D"), paths, w.script(kind), lines)
}

// scene has an object of each kind in each state. The editor's plugin gives Edited and Cleared nodes their values.
func (w writer) scene(states ...string) string {
	var resources, held, nodes strings.Builder
	for _, state := range states {
		for _, kind := range resourceKinds {
			if lines, _ := w.values(false, state); state != "Edited" && state != "Cleared" {
				fmt.Fprintf(&resources, "[sub_resource type=%q id=%q]\n%s%s", w.class(kind, "Resource"), state+kind, w.script(kind), lines)
				fmt.Fprintf(&held, "metadata/%s = SubResource(%[1]q)\n", state+kind)
			}
		}
		for _, kind := range nodeKinds {
			nodes.WriteString(w.node(state, kind))
		}
	}
	return w.head("gd_scene") + resources.String() + "[node name=\"Root\" type=\"Node\"]\n" +
		"[node name=\"Resources\" type=\"Node\" parent=\".\"]\n" + held.String() +
		fmt.Sprintf("[node name=\"Friend\" type=%q parent=\".\"]\n%s", w.class("Plain", "Node2D"), w.script("Plain")) + nodes.String()
}

// inheriting takes the changed nodes of a scene back to their classes' defaults.
func (w writer) inheriting(base string) string {
	out := w.head("gd_scene", base) + fmt.Sprintf("[node name=\"Root\" instance=ExtResource(%q)]\n", base)
	lines, _ := w.values(true, "Default")
	for _, kind := range nodeKinds {
		out += fmt.Sprintf("[node name=\"Changed%s\" parent=\".\"]\n%s", kind, lines)
	}
	return out
}

// instancing returns a scene for each kind, whose root has zeros, and one that instances those with each state's values.
func (w writer) instancing() files.Tree {
	tree, nodes := files.Tree{}, ""
	zeros, _ := w.values(true, "Zero")
	for _, kind := range nodeKinds {
		tree[kind+".tscn"] = w.head("gd_scene") + fmt.Sprintf("[node name=\"Root\" type=%q]\n%s%s", w.class(kind, "Node2D"), w.script(kind), zeros)
		for _, state := range []string{"Untouched", "Changed", "Default"} {
			lines, paths := w.values(true, state)
			nodes += fmt.Sprintf("[node name=%q parent=\".\" %s instance=ExtResource(%q)]\n%s", state+kind, paths, kind+".tscn", lines)
		}
	}
	tree["instancing.tscn"] = w.head("gd_scene", slices.Sorted(maps.Keys(tree))...) + "[node name=\"Root\" type=\"Node\"]\n" +
		fmt.Sprintf("[node name=\"Friend\" type=%q parent=\".\"]\n%s", w.class("Plain", "Node2D"), w.script("Plain")) + nodes
	return tree
}

func (w writer) resource(state string) string {
	lines, _ := w.values(false, state)
	return w.head(fmt.Sprintf("gd_resource type=%q", w.class("Stats", "Resource"))) + "[resource]\n" + w.script("Stats") + lines
}

// write adds the folder's files to the tree, and returns those to look at, in the order in which the editor saves them.
func (w writer) write(tree files.Tree) (paths []string) {
	made := w.instancing()
	made["all.tscn"] = w.scene("Untouched", "Changed", "Zero", "Edited", "Cleared")
	made["base.tscn"], made["inheriting.tscn"] = w.scene("Changed"), w.inheriting("base.tscn")
	made["untouched.tres"], made["changed.tres"], made["zero.tres"] = w.resource("Untouched"), w.resource("Changed"), w.resource("Zero")
	names := []string{"all.tscn", "instancing.tscn", "inheriting.tscn", "base.tscn", "untouched.tres", "changed.tres", "zero.tres"}
	if w.language != "twin" && w.folder != unbuiltFolder {
		old, older := writer{w.language, w.folder, "old_"}, writer{w.language, w.folder, "older_"}
		made["old.tscn"], made["old_inheriting.tscn"], made["old.tres"] = old.scene("Changed"), old.inheriting("old.tscn"), older.resource("Changed")
		// The scene that inherits is saved while its base still has the old names.
		names = append(names, "old_inheriting.tscn", "old.tscn", "old.tres")
	}
	if w.language == "go" {
		names = append(names, "old_binary.scn", "old_binary.res")
	}
	for name, content := range made {
		tree[w.path(name)] = content
	}
	for _, name := range names {
		paths = append(paths, "res://"+w.path(name))
	}
	return paths
}

func generate(t *testing.T) files.Tree {
	t.Helper()
	tree := files.Fixture(t, "testdata/game")
	fill := func(name string, data any) string {
		var out strings.Builder
		require.NoError(t, template.Must(template.ParseGlob("testdata/templates/*")).ExecuteTemplate(&out, name, data))
		return out.String()
	}
	tree["classes.go"] = fill("classes.go.txt", map[string]any{"Node": allRows(true), "Resource": allRows(false)})
	for _, name := range scriptFiles {
		tree["script/"+name+".go"] = fill(name, map[string]any{"Node": allRows(true), "Resource": allRows(false)})
		tree["later/"+name+".go"] = "//go:build ignore\n\n" + tree["script/"+name+".go"]
	}
	tree["twin/plain.gd"] = fill("twin.gd.txt", map[string]any{"Base": `"actor.gd"`, "Rows": allRows(true)})
	tree["twin/stats.gd"] = fill("twin.gd.txt", map[string]any{"Base": "Resource", "Rows": allRows(false)})

	lists := map[string][]string{}
	for _, folder := range folders {
		for _, language := range []string{"go", "script", "twin"} {
			lists["FILES"] = append(lists["FILES"], writer{language: language, folder: folder}.write(tree)...)
		}
	}
	lists["FILES"] = append(lists["FILES"], writer{language: "script", folder: unbuiltFolder}.write(tree)...)
	for name, node := range map[string]bool{"NODE": true, "RESOURCE": false} {
		for _, r := range allRows(node) {
			lists[name] = append(lists[name], r.Name)
		}
	}
	for name, list := range lists {
		text, err := json.Marshal(list)
		require.NoError(t, err)
		tree["plan.gd"] += fmt.Sprintf("const %s = %s\n", name, text)
	}
	return asModule(t, tree)
}

func asModule(t *testing.T, tree files.Tree) files.Tree {
	t.Helper()
	repo, err := filepath.Abs("../../..")
	require.NoError(t, err)
	// The workspace shares this module's compiled packages.
	tree["go.mod"], tree["go.work"] = "module example.com/game\n\ngo 1.26.0\n", fmt.Sprintf("go 1.26.0\n\nuse (\n.\n%q\n)\n", repo)
	return tree
}
