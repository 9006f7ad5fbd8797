package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// component is a field of a maths type: its name, its type, and how many numbers of a literal it takes.
type component struct {
	name, typeName string
	numbers        int
}

var components = map[string][]component{
	"Vector2":     {{"X", "", 1}, {"Y", "", 1}},
	"Vector2i":    {{"X", "", 1}, {"Y", "", 1}},
	"Vector3":     {{"X", "", 1}, {"Y", "", 1}, {"Z", "", 1}},
	"Vector3i":    {{"X", "", 1}, {"Y", "", 1}, {"Z", "", 1}},
	"Color":       {{"R", "", 1}, {"G", "", 1}, {"B", "", 1}, {"A", "", 1}},
	"Rect2":       {{"Position", "Vector2", 2}, {"Size", "Vector2", 2}},
	"Rect2i":      {{"Position", "Vector2i", 2}, {"Size", "Vector2i", 2}},
	"Transform2D": {{"X", "Vector2", 2}, {"Y", "Vector2", 2}, {"Origin", "Vector2", 2}},
}

// defaultValue turns an argument's default, a GDScript expression, into Go.
func (f *file) defaultValue(a api.Argument) string {
	t, text := f.resolve(a.Type), a.Default
	_, notNumber := strconv.ParseFloat(text, 64)
	switch {
	case text == "null" && (t.Kind == api.KindObject || t.Kind == api.KindVariant),
		t.Kind == api.KindTypedArray && (text == "[]" || strings.HasSuffix(text, "([])")):
		return "nil"
	case t.Kind == api.KindEnum && notNumber == nil:
		n, _ := strconv.ParseInt(text, 10, 64) // An enum's default is whole.
		return f.enumValue(t, n)
	case text == "true", text == "false", notNumber == nil:
		return text
	case text == "RID()":
		return "0"
	case text == "[]", text == "{}", text == t.Engine+"()":
		return t.Format(f.qualifier) + "{}"
	case text == "Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)":
		return fmt.Sprintf("%s{Basis: %s{Rows: [3]%s{{X: 1}, {Y: 1}, {Z: 1}}}}",
			t.Format(f.qualifier), f.ref(api.VariantPackage, "Basis"), f.ref(api.VariantPackage, "Vector3"))
	}
	inner := strings.TrimPrefix(text, "&")
	if rest, ok := strings.CutPrefix(text, t.Engine+"("); ok {
		inner = strings.TrimSuffix(rest, ")")
	}
	if s, err := strconv.Unquote(inner); err == nil {
		return strconv.Quote(s)
	}
	if fields := components[t.Engine]; fields != nil {
		numbers, want := strings.Split(inner, ", "), 0
		for _, c := range fields {
			want += c.numbers
		}
		if len(numbers) == want {
			return f.literal(t.Engine, numbers)
		}
	}
	f.failf("cannot write the default %s of type %s in Go; teach it to internal/gen/enginegen/defaults.go", text, a.Type)
	return "nil"
}

func (f *file) literal(typeName string, numbers []string) string {
	if typeName == "" {
		return numbers[0]
	}
	var fields []string
	for _, c := range components[typeName] {
		fields = append(fields, c.name+": "+f.literal(c.typeName, numbers[:c.numbers]))
		numbers = numbers[c.numbers:]
	}
	return fmt.Sprintf("%s{%s}", f.ref(api.VariantPackage, typeName), strings.Join(fields, ", "))
}

// enumValue writes n by the names of t's constants, or as a number if t has none for it.
func (f *file) enumValue(t api.Type, n int64) string {
	e, c := f.api.Enum(t.Engine)
	if e == nil {
		return fmt.Sprint(n)
	}
	var flags []string
	rest := n
	for _, v := range e.Values {
		name := api.GlobalName(v.Name)
		if c != nil {
			name = c.ConstantName(v.Name)
		}
		if v.Value == n {
			return f.ref(t.Package, name)
		}
		if e.Bitfield && v.Value != 0 && v.Value&(v.Value-1) == 0 && rest&v.Value != 0 {
			flags, rest = append(flags, f.ref(t.Package, name)), rest&^v.Value
		}
	}
	if rest != 0 || n == 0 {
		return fmt.Sprint(n)
	}
	return strings.Join(flags, "|")
}
