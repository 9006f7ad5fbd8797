package api

import (
	"fmt"
	"strconv"
	"strings"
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

// Default turns an argument's default, a GDScript expression, into Go. It returns "" if it cannot.
func (s Scope) Default(a Argument) string {
	t, _ := s.Type(a.Type)
	t, text := s.Importable(t), a.Default
	_, notNumber := strconv.ParseFloat(text, 64)
	switch {
	case text == "null" && (t.Kind == KindObject || t.Kind == KindVariant),
		t.Kind == KindTypedArray && (text == "[]" || strings.HasSuffix(text, "([])")):
		return "nil"
	case t.Kind == KindEnum && notNumber == nil:
		n, _ := strconv.ParseInt(text, 10, 64) // An enum's default is whole.
		return s.EnumValue(t, n)
	case text == "true", text == "false", notNumber == nil:
		return text
	case text == "RID()":
		return "0"
	case text == "[]", text == "{}", text == t.Engine+"()":
		return t.Format(s.Qualify) + "{}"
	case text == "Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)":
		return fmt.Sprintf("%s{Basis: %s{Rows: [3]%s{{X: 1}, {Y: 1}, {Z: 1}}}}",
			t.Format(s.Qualify), s.ref(VariantPackage, "Basis"), s.ref(VariantPackage, "Vector3"))
	}
	inner := strings.TrimPrefix(text, "&")
	if rest, ok := strings.CutPrefix(text, t.Engine+"("); ok {
		inner = strings.TrimSuffix(rest, ")")
	}
	if plain, err := strconv.Unquote(inner); err == nil {
		return strconv.Quote(plain)
	}
	if fields := components[t.Engine]; fields != nil {
		numbers, want := strings.Split(inner, ", "), 0
		for _, c := range fields {
			want += c.numbers
		}
		if len(numbers) == want {
			return s.literal(t.Engine, numbers)
		}
	}
	return ""
}

func (s Scope) literal(typeName string, numbers []string) string {
	if typeName == "" {
		return numbers[0]
	}
	var fields []string
	for _, c := range components[typeName] {
		fields = append(fields, c.name+": "+s.literal(c.typeName, numbers[:c.numbers]))
		numbers = numbers[c.numbers:]
	}
	return fmt.Sprintf("%s{%s}", s.ref(VariantPackage, typeName), strings.Join(fields, ", "))
}

// EnumValue writes n by the names of t's constants, or as a number if t has none for it.
func (s Scope) EnumValue(t Type, n int64) string {
	e, c := s.Enum(t.Engine)
	if e == nil {
		return fmt.Sprint(n)
	}
	var flags []string
	rest := n
	for _, v := range e.Values {
		name := GlobalName(v.Name)
		if c != nil {
			name = c.ConstantName(v.Name)
		}
		if v.Value == n {
			return s.ref(t.Package, name)
		}
		if e.Bitfield && v.Value != 0 && v.Value&(v.Value-1) == 0 && rest&v.Value != 0 {
			flags, rest = append(flags, s.ref(t.Package, name)), rest&^v.Value
		}
	}
	if rest != 0 || n == 0 {
		return fmt.Sprint(n)
	}
	return strings.Join(flags, "|")
}

// namedDefaults has the defaults that package variant has a variable for. Code does not use those, since a program could assign to them.
var namedDefaults = map[string]string{
	"Vector2(0, 0)": "Vector2Zero", "Vector2(1, 1)": "Vector2One", "Vector2(0, -1)": "Vector2Up", "Vector2i(0, 0)": "Vector2iZero",
	"Vector3(0, 0, 0)": "Vector3Zero", "Vector3(0, 1, 0)": "Vector3Up", "Color(1, 1, 1, 1)": "ColorWhite", "Color(0, 0, 0, 1)": "ColorBlack",
	"Transform2D(1, 0, 0, 1, 0, 0)": "Transform2DIdentity", "Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)": "Transform3DIdentity",
}

// DefaultName returns an argument's default as a program would write it.
func (s Scope) DefaultName(a Argument) string {
	if name, ok := namedDefaults[a.Default]; ok {
		return s.ref(VariantPackage, name)
	}
	return s.Default(a)
}

func (s Scope) ref(pkg, name string) string { return Type{Package: pkg, Name: name}.Format(s.Qualify) }
