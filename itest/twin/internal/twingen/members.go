package main

import "strings"

// A member is one type, as each language writes it.
type member struct {
	Go, Script string
	Saved      bool
}

func members() []member {
	var all []member
	add := func(saved bool, goType, scriptType string) { all = append(all, member{goType, scriptType, saved}) }
	for name := range strings.FieldsSeq("int int8 int16 int32 int64 uint8 uint16 uint32 uint64") {
		add(true, name, "int")
	}
	for name := range strings.FieldsSeq(`StringName NodePath Vector2 Vector2i Rect2 Rect2i Vector3 Vector3i Transform2D Vector4 Vector4i
		Plane Quaternion AABB Basis Transform3D Projection Color Array Dictionary PackedByteArray PackedInt32Array PackedInt64Array
		PackedFloat32Array PackedFloat64Array PackedStringArray PackedVector2Array PackedVector3Array PackedColorArray PackedVector4Array`) {
		add(true, "variant."+name, name)
	}
	for _, pair := range [][2]string{
		{"bool", "bool"}, {"float64", "float"}, {"float32", "float"}, {"string", "String"}, {"godot.Side", "Side"},
		{"any", "Variant"}, {"variant.Variant", "Variant"}, {"*godot.Gradient", "Gradient"}, {"ref.Ref[godot.Resource]", "Resource"},
		{"[]byte", "PackedByteArray"}, {"[]int32", "PackedInt32Array"}, {"[]int64", "PackedInt64Array"},
		{"[]float32", "PackedFloat32Array"}, {"[]float64", "PackedFloat64Array"}, {"[]string", "PackedStringArray"},
		{"[]variant.Vector2", "PackedVector2Array"}, {"[]variant.Vector3", "PackedVector3Array"},
		{"[]variant.Vector4", "PackedVector4Array"}, {"[]variant.Color", "PackedColorArray"},
		{"[]any", "Array"}, {"[]int", "Array[int]"}, {"[]uint64", "Array[int]"}, {"[]bool", "Array[bool]"}, {"[]godot.Side", "Array[Side]"},
		{"[]variant.StringName", "Array[StringName]"}, {"[]variant.Vector2i", "Array[Vector2i]"}, {"[]*godot.Gradient", "Array[Gradient]"},
		{"variant.TypedArray[int]", "Array[int]"}, {"variant.TypedArray[float64]", "Array[float]"}, {"variant.TypedArray[string]", "Array[String]"},
		{"map[any]any", "Dictionary"}, {"map[string]int", "Dictionary[String, int]"}, {"map[uint64]float64", "Dictionary[int, float]"},
		{"map[godot.Side]any", "Dictionary[Side, Variant]"}, {"variant.TypedDictionary[string, int]", "Dictionary[String, int]"},
	} {
		add(true, pair[0], pair[1])
	}
	for _, pair := range [][2]string{
		{"variant.RID", "RID"}, {"variant.Callable", "Callable"}, {"variant.Signal", "Signal"}, {"*godot.Object", "Object"},
		{"*godot.Node2D", "Node2D"}, {"[]*godot.Node", "Array[Node]"}, {"variant.TypedArray[*godot.Node]", "Array[Node]"},
		{"map[*godot.Node]int", "Dictionary[Node, int]"},
	} {
		add(false, pair[0], pair[1])
	}
	return all
}
