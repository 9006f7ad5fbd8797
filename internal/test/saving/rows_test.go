package saving

import (
	"cmp"
	"fmt"
	"strings"
)

// A row is one property. Its three values are in the syntax of a scene file, and all differ.
type row struct {
	Name, GoType, Type     string
	Default, Changed, Zero string
	// GoDefault and TwinDefault are the default as code, where the file's syntax will not do.
	GoDefault, TwinDefault string
	Tag                    string // further options
	Engine                 bool   // the engine's class has it
	Nodes                  bool   // it refers to nodes, so resources lack it
	// TwinLoses is set where the editor loses a script's values: it cannot know a default that takes code to make,
	// and gives a Variant the type of its default.
	TwinLoses bool
}

// Field is the property's name in Go.
func (r row) Field() string {
	return strings.ToUpper(r.Name[:1]) + strings.TrimSuffix(r.Name[1:], "_value")
}

func valueRows() []row {
	table := [][5]string{
		{"bool", "bool", "true", "false", "false"},
		{"int", "int", "7", "-1099511627777", "0"},
		{"int8", "int", "7", "-128", "0"},
		{"int16", "int", "7", "-32768", "0"},
		{"int32", "int", "7", "-2147483648", "0"},
		{"int64", "int", "7", "9223372036854775807", "0"},
		{"uint", "int", "7", "1099511627777", "0"},
		{"uint8", "int", "7", "255", "0"},
		{"uint16", "int", "7", "65535", "0"},
		{"uint32", "int", "7", "4294967295", "0"},
		{"uint64", "int", "7", "9223372036854775807", "0"},
		{"uint64", "int", "-1", "-9223372036854775807", "0"}, // The top bit is the sign.
		{"Mood", "int", "1", "2", "0"},
		{"godot.Side", "Side", "1", "3", "0"},
		{"float64", "float", "0.1", "-1234.56789012345", "0.0"},
		{"float32", "float", "0.25", "-2.5", "0.0"},
		{"string", "String", `"start"`, `"héllo \"世界\" 🎮"`, `""`},
		{"variant.StringName", "StringName", `&"start"`, `&"näme"`, `&""`},
		{"variant.NodePath", "NodePath", `NodePath("start")`, `NodePath("../a:b")`, `NodePath("")`},
		{"any", "Variant", "1", `"text"`, "0"},
		{"variant.Variant", "Variant", `"start"`, "Vector2(1, 2)", "0"},
		{"variant.Array", "Array", "[1]", `[2, "a", [3.5]]`, "[]"},
		{"[]any", "Array", "[[1]]", `[2, "a"]`, "[]"},
		{"[]int", "Array[int]", "[1]", "[2, -3]", "[]"},
		{"[]Mood", "Array[int]", "[1]", "[2, 0]", "[]"},
		{"[][]int", "Array[Array]", "[[1]]", "[[2], []]", "[]"},
		{"variant.TypedArray[string]", "Array[String]", `["start"]`, `["a", ""]`, "[]"},
		{"variant.Dictionary", "Dictionary", "{1: 2}", `{"a": [1], 2: {3: 4}}`, "{}"},
		{"map[string]int", "Dictionary[String, int]", `{"start": 1}`, `{"b": 2, "a": 3}`, "{}"},
		{"map[any]any", "Dictionary", `{"start": 1}`, `{"a": true}`, "{}"},
		{"variant.TypedDictionary[int64, bool]", "Dictionary[int, bool]", "{1: true}", "{2: false}", "{}"},
		{"Loot", "Dictionary", `{"name": "start", "count": 1}`, `{"name": "axe", "count": 0}`, `{"name": "", "count": 0}`},
		{"[]Loot", "Array[Dictionary]", `[{"name": "start", "count": 1}]`, `[{"name": "", "count": 0}, {"name": "b", "count": 2}]`, "[]"},
		{"map[int]Loot", "Dictionary[int, Dictionary]", `{1: {"name": "start", "count": 1}}`, `{2: {"name": "b", "count": 2}}`, "{}"},
		{
			"Bag", "Dictionary", `{"best": {"name": "start", "count": 1}, "bags": []}`,
			`{"best": {"name": "a", "count": 2}, "bags": [{"best": {"name": "b", "count": 3}, "bags": []}], "unknown": 4}`,
			`{"best": {"name": "", "count": 0}, "bags": []}`,
		},
	}
	var rows []row
	for _, r := range table {
		rows = append(rows, row{GoType: r[0], Type: r[1], Default: r[2], Changed: r[3], Zero: r[4], TwinLoses: r[1] == "Variant"})
	}
	numbers := func(n, first, step int) string {
		all := make([]string, n)
		for i := range all {
			all[i] = fmt.Sprint(first + i*step)
		}
		return strings.Join(all, ", ")
	}
	for _, m := range []struct {
		name string
		size int
	}{
		{"Vector2", 2}, {"Vector2i", 2}, {"Vector3", 3}, {"Vector3i", 3}, {"Vector4", 4}, {"Vector4i", 4}, {"Rect2", 4}, {"Rect2i", 4}, {"Color", 4},
		{"Plane", 4}, {"Quaternion", 4}, {"AABB", 6}, {"Transform2D", 6}, {"Basis", 9}, {"Transform3D", 12}, {"Projection", 16},
	} {
		of := func(first, step int) string { return m.name + "(" + numbers(m.size, first, step) + ")" }
		r := row{GoType: "variant." + m.name, Type: m.name, Default: of(1, 1), Changed: of(-3, 2), Zero: of(0, 0)}
		if m.size > 4 { // A script cannot build these from plain numbers.
			r.TwinDefault, r.TwinLoses = fmt.Sprintf("str_to_var(%q)", r.Default), true
		}
		rows = append(rows, r)
	}
	for _, p := range [][4]string{
		{"Byte", "byte", "1", "2, 255"}, {"Int32", "int32", "1", "2, -3"}, {"Int64", "int64", "1", "2, 1099511627777"},
		{"Float32", "float32", "0.5", "2, 0.25"}, {"Float64", "float64", "0.1", "2, 0.3"}, {"String", "string", `"start"`, `"a", "é"`},
		{"Vector2", "variant.Vector2", "1, 2", "3, 4"}, {"Vector3", "variant.Vector3", "1, 2, 3", "4, 5, 6"},
		{"Vector4", "variant.Vector4", "1, 2, 3, 4", "5, 6, 7, 8"}, {"Color", "variant.Color", "1, 0, 0, 1", "0, 1, 0, 1"},
	} {
		name := "Packed" + p[0] + "Array"
		for _, goType := range []string{"[]" + p[1], "variant." + name} {
			r := row{GoType: goType, Type: name, Default: name + "(" + p[2] + ")", Changed: name + "(" + p[3] + ")", Zero: name + "()"}
			r.TwinDefault, r.TwinLoses = fmt.Sprintf("str_to_var(%q)", r.Default), true
			rows = append(rows, r)
		}
	}
	return rows
}

// In these, ITEM and PLAIN stand for a resource class and a node class, neither of which is a tool.
func objectRows() []row {
	const item, gradient = `SubResource("item")`, `SubResource("gradient")`
	return []row{
		{GoType: "*godot.Gradient", Type: "Gradient", Changed: gradient, GoDefault: "godot.New[godot.Gradient]()", TwinDefault: "Gradient.new()", TwinLoses: true},
		{
			GoType: "[]*godot.Gradient", Type: "Array[Gradient]", Changed: "[" + gradient + "]",
			GoDefault: "[]*godot.Gradient{godot.New[godot.Gradient]()}", TwinDefault: "[Gradient.new()]",
		},
		{GoType: "*Item", Type: "ITEM", Changed: item, GoDefault: "sharedItem()", TwinDefault: `preload("item.tres")`},
		{GoType: "*Item", Type: "ITEM", Changed: item, GoDefault: "godot.New[Item]()", TwinDefault: "ITEM.new()", TwinLoses: true},
		{GoType: "*Item", Type: "ITEM", Changed: `ExtResource("item")`},
		{GoType: "*godot.Resource", Type: "Resource", Changed: item},
		{GoType: "ref.Ref[Item]", Type: "ITEM", Changed: item},
		{GoType: "any", Type: "Variant", Changed: item, Tag: "storage"},
		{GoType: "any", Type: "Variant", Changed: item, GoDefault: "godot.New[Item]()", TwinDefault: "ITEM.new()", TwinLoses: true},
		{GoType: "[]*Item", Type: "Array[ITEM]", Changed: "ITEMS([" + item + ", null])"},
		{GoType: "variant.TypedArray[*Item]", Type: "Array[ITEM]", Changed: "ITEMS([" + item + "])"},
		{GoType: "map[string]*Item", Type: "Dictionary[String, ITEM]", Changed: `{"a": ` + item + "}"},
		{GoType: "Slot", Type: "Dictionary", Default: `{"item": null, "count": 1}`, Changed: `{"item": ` + item + `, "count": 2}`},
		{GoType: "Leveled", Type: "ITEM", Changed: item},
		{GoType: "Greeter", Type: "PLAIN", Changed: `NodePath("../Friend")`, Nodes: true},
		{GoType: "*Plain", Type: "PLAIN", Changed: `NodePath("../Friend")`, Nodes: true},
		{GoType: "*godot.Node2D", Type: "Node2D", Changed: `NodePath("../Friend")`, Nodes: true},
		{GoType: "[]*Plain", Type: "Array[PLAIN]", Changed: `[NodePath("../Friend"), NodePath(".")]`, Nodes: true},
		{GoType: "map[string]*Plain", Type: "Dictionary[String, PLAIN]", Changed: `{"a": NodePath("../Friend")}`, Nodes: true},
	}
}

// allRows returns the properties of a node or of a resource.
func allRows(node bool) (rows []row) {
	for i, r := range append(valueRows(), objectRows()...) {
		if r.Name, r.Tag = fmt.Sprint("p", i), cmp.Or(r.Tag, "export"); node || !r.Nodes {
			rows = append(rows, r)
		}
	}
	rows = append(rows,
		row{Name: "hidden_value", GoType: "int", Type: "int", Default: "7", Changed: "8", Zero: "0", Tag: "storage"},
		row{Name: "guarded", GoType: "int", Type: "int", Default: "7", Changed: "8", Zero: "0", Tag: "export,set=SetGuarded"},
	)
	engine := [][4]string{{"resource_name", `"start"`, `"other"`, `""`}}
	if node {
		engine = [][4]string{
			{"z_index", "5", "6", "0"}, {"process_mode", "3", "2", "0"}, {"visible", "false", "true", "true"},
			{"position", "Vector2(1, 2)", "Vector2(3, 4)", "Vector2(0, 0)"},
		}
	}
	for _, e := range engine {
		rows = append(rows, row{Name: e[0], Default: e[1], Changed: e[2], Zero: e[3], Engine: true, TwinLoses: true})
	}
	return rows
}
