package main

import "fmt"

// row is one value, written in both languages. In Go, s holds the objects that both sides share.
type row struct{ GoType, GoValue, Type, Value string }

func rows() []row {
	all := []row{
		{"bool", "true", "bool", "true"},
		{"int64", "-1 << 62", "int", "-(1 << 62)"},
		{"int", "1<<40 + 1", "int", "(1 << 40) + 1"},
		{"int8", "-128", "int", "-128"},
		{"int16", "-32768", "int", "-32768"},
		{"int32", "-1 << 31", "int", "-(1 << 31)"},
		{"uint8", "255", "int", "255"},
		{"uint16", "65535", "int", "65535"},
		{"uint32", "1<<32 - 1", "int", "(1 << 32) - 1"},
		{"uint64", "1<<63 - 1", "int", "9223372036854775807"},
		{"Mood", "MoodVeryAngry", "Exports.Mood", "Exports.MOOD_VERY_ANGRY"},
		{"float64", "0.1", "float", "0.1"},
		{"float32", "-2.5", "float", "-2.5"},
		{"string", `"héllo, 世界 🎮"`, "String", `"héllo, 世界 🎮"`},
		{"string", `strings.Repeat("long ", 100)`, "String", `"long ".repeat(100)`},
		{"variant.StringName", `"näme"`, "StringName", `&"näme"`},
		{"variant.NodePath", `"../a:b"`, "NodePath", `^"../a:b"`},
		{"variant.Vector2", "variant.Vector2{X: 1.5, Y: -2}", "Vector2", "Vector2(1.5, -2)"},
		{"variant.Vector3i", "variant.Vector3i{X: 1, Y: -2, Z: 3}", "Vector3i", "Vector3i(1, -2, 3)"},
		{"variant.Color", "variant.Color{R: 0.25, G: 0.5, B: 0.75, A: 1}", "Color", "Color(0.25, 0.5, 0.75, 1)"},
		{"variant.RID", "s.Node.GetCanvasItem()", "RID", "node.get_canvas_item()"},
		{"variant.Callable", `member[variant.Callable](s, "hide")`, "Callable", "node.hide"},
		{"variant.Signal", `member[variant.Signal](s, "draw")`, "Signal", "node.draw"},
		{"variant.Array", `variant.NewArray(1, "a", s.Item)`, "Array", `[1, "a", item]`},
		{"variant.Dictionary", "parse[variant.Dictionary](`{1: \"a\"}`)", "Dictionary", `{1: "a"}`},
		{"variant.TypedArray[string]", "parse[variant.TypedArray[string]](`Array[String]([\"a\"])`)", "Array[String]", `["a"]`},
		{"variant.TypedDictionary[int64, bool]", `parse[variant.TypedDictionary[int64, bool]]("Dictionary[int, bool]({1: true})")`, "Dictionary[int, bool]", "{1: true}"},
		{"variant.Variant", `variant.New("boxed")`, "Variant", `"boxed"`},
		{"any", "2.5", "Variant", "2.5"},
		{"any", "nil", "Variant", "null"},
		{"*godot.Object", "&s.Item.Object", "Object", "item"},
		{"*godot.Node2D", "s.Node", "Node2D", "node"},
		{"*godot.Node", "nil", "Node", "null"},
		{"*godot.Resource", "&s.Item.Resource", "Resource", "item"},
		{"*godot.RefCounted", "nil", "RefCounted", "null"},
		{"*Item", "s.Item", "Item", "item"},
		{"ref.Ref[godot.Gradient]", "s.held", "Gradient", "gradient"},
		{"[]int", "[]int{1, -2}", "Array[int]", "[1, -2]"},
		{"[]any", `[]any{int64(1), "a"}`, "Array", `[1, "a"]`},
		{"[]*Item", "[]*Item{s.Item, nil}", "Array[Item]", "[item, null]"},
		{"[][]string", `[][]string{{"a"}}`, "Array[PackedStringArray]", `[PackedStringArray(["a"])]`},
		{"map[string]*godot.Node2D", `map[string]*godot.Node2D{"a": s.Node}`, "Dictionary[String, Node2D]", `{"a": node}`},
		{"map[any]any", `map[any]any{"a": true}`, "Dictionary", `{"a": true}`},
	}
	for _, m := range [][3]string{
		{"Vector2i", "(1, -2)"}, {"Vector3", "(1, 2, 3)"}, {"Vector4", "(1, 2, 3, 4)"}, {"Vector4i", "(1, 2, 3, 4)"},
		{"Rect2", "(1, 2, 3, 4)"}, {"Rect2i", "(1, 2, 3, 4)"}, {"Plane", "(1, 2, 3, 4)"}, {"Quaternion", "(1, 2, 3, 4)"},
		{"Transform2D", "(1, 2, 3, 4, 5, 6)", "(Vector2(1, 2), Vector2(3, 4), Vector2(5, 6))"},
		{"AABB", "(1, 2, 3, 4, 5, 6)", "(Vector3(1, 2, 3), Vector3(4, 5, 6))"},
		{"Basis", "(1, 4, 7, 2, 5, 8, 3, 6, 9)", "(Vector3(1, 2, 3), Vector3(4, 5, 6), Vector3(7, 8, 9))"},
		{"Transform3D", "(1, 4, 7, 2, 5, 8, 3, 6, 9, 10, 11, 12)", "(Vector3(1, 2, 3), Vector3(4, 5, 6), Vector3(7, 8, 9), Vector3(10, 11, 12))"},
		{
			"Projection", "(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)",
			"(Vector4(1, 2, 3, 4), Vector4(5, 6, 7, 8), Vector4(9, 10, 11, 12), Vector4(13, 14, 15, 16))",
		},
	} {
		name, saved, written := m[0], m[1], m[2]
		if written == "" {
			written = saved
		}
		all = append(all, row{"variant." + name, fmt.Sprintf("parse[variant.%s](%q)", name, name+saved), name, name + written})
	}
	for _, p := range [][4]string{
		{"Byte", "byte", "1, 255", "1, 255"}, {"Int32", "int32", "1, -2", "1, -2"}, {"Int64", "int64", "1, 1 << 40", "1, 1 << 40"},
		{"Float32", "float32", "0.5, 2", "0.5, 2"}, {"Float64", "float64", "0.1, 2", "0.1, 2"}, {"String", "string", `"a", "é"`, `"a", "é"`},
		{"Vector2", "variant.Vector2", "{X: 1, Y: 2}", "Vector2(1, 2)"}, {"Vector3", "variant.Vector3", "{X: 1, Z: 3}", "Vector3(1, 0, 3)"},
		{"Vector4", "variant.Vector4", "{X: 1, W: 4}", "Vector4(1, 0, 0, 4)"}, {"Color", "variant.Color", "{R: 1, A: 1}", "Color.RED"},
	} {
		name := "Packed" + p[0] + "Array"
		slice, value := "[]"+p[1]+"{"+p[2]+"}", name+"(["+p[3]+"])"
		all = append(all, row{"[]" + p[1], slice, name, value}, row{"variant." + name, "convert[variant." + name + "](" + slice + ")", name, value})
	}
	return all
}
