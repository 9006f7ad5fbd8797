package api

import "strings"

// Kind sorts engine types by how they cross the boundary.
type Kind int

// The kinds of type.
const (
	KindBuiltin    Kind = iota // bool, int, float, String, Vector2, Array and the other Variant types
	KindVariant                // any value
	KindEnum                   // an enum or bitfield, passed as an int64
	KindError                  // the Error enum as a result, which is a Go error
	KindObject                 // a class
	KindTypedArray             // Array[T]
	KindPointer                // a native pointer
)

// Type is an engine type with its Go form in virtuals and signals.
type Type struct {
	Kind   Kind
	Engine string // the engine's name without a prefix: "int", "Node", "Node.ProcessMode", "Array"
	Class  *Class // of a KindObject
	Elem   *Type  // of a KindTypedArray

	// The Go type is Name in Package, behind Stars pointers. Package is an import path, or empty for a predeclared
	// type. It is the package that declares the type, never one that aliases it.
	Package string
	Name    string
	Stars   int
}

// Format returns the Go type as source. qualify turns an import path into the name to write, or "" for none. With
// a nil qualify, paths are written in full, as types.TypeString does.
func (t Type) Format(qualify func(path string) string) string {
	prefix := t.Package
	if prefix != "" && qualify != nil {
		prefix = qualify(prefix)
	}
	if prefix != "" {
		prefix += "."
	}
	s := strings.Repeat("*", t.Stars) + prefix + t.Name
	if t.Elem != nil {
		s += "[" + t.Elem.Format(qualify) + "]"
	}
	return s
}

var predeclared = map[string]string{"bool": "bool", "int": "int64", "float": "float64", "String": "string"}

// Type returns the type of a parameter, given [Argument.Type]. It reports false for a type that it does not know.
func (d *Description) Type(engine string) (Type, bool) {
	if prefix, name, ok := strings.Cut(engine, "::"); ok {
		switch prefix {
		case "enum", "bitfield":
			return d.enumType(name)
		case "typedarray":
			elem, ok := d.Type(name)
			return Type{Kind: KindTypedArray, Engine: "Array", Elem: &elem, Package: VariantPackage, Name: "TypedArray"}, ok
		case "typeddictionary":
			return d.Type("Dictionary")
		}
		return Type{}, false
	}
	switch c := d.Class(engine); {
	case c != nil:
		return Type{Kind: KindObject, Engine: engine, Class: c, Package: c.Package, Name: c.GoName(), Stars: 1}, true
	case engine == "Variant":
		return Type{Kind: KindVariant, Engine: engine, Package: VariantPackage, Name: engine}, true
	case predeclared[engine] != "":
		return Type{Engine: engine, Name: predeclared[engine]}, true
	case strings.HasSuffix(engine, "*"):
		return d.pointerType(engine), true
	}
	return Type{Engine: engine, Package: VariantPackage, Name: engine}, d.Builtin(engine) != nil
}

// ResultType is like [Description.Type] for a result, where the Error enum is a Go error.
func (d *Description) ResultType(engine string) (Type, bool) {
	if engine == "enum::Error" {
		return Type{Kind: KindError, Engine: "Error", Name: "error"}, true
	}
	return d.Type(engine)
}

// Signature returns the Go types of a virtual's parameters and result. The result is nil when there is none. It
// reports false if a type is unknown, which a test rules out for the committed description.
func (d *Description) Signature(m *Method) (params []Type, result *Type, ok bool) {
	for _, a := range m.Arguments {
		t, ok := d.Type(a.Type)
		if !ok {
			return nil, nil, false
		}
		params = append(params, t)
	}
	if m.Return == nil {
		return params, nil, true
	}
	t, ok := d.ResultType(m.Return.Type)
	return params, &t, ok
}

func (d *Description) enumType(name string) (Type, bool) {
	t := Type{Kind: KindEnum, Engine: name, Package: GodotPackage, Name: name}
	if goName, ok := variantEnums[name]; ok {
		t.Package, t.Name = VariantPackage, goName
	} else if owner, enum, ok := strings.Cut(name, "."); ok {
		c := d.Class(owner)
		if c == nil {
			return Type{}, false
		}
		t.Package, t.Name = c.Package, c.EnumName(enum)
	}
	return t, true
}

// Enum returns the enum with this engine name, such as "Node.ProcessMode", and its class unless it is global. It returns
// nil for the enum of a built-in type.
func (d *Description) Enum(name string) (*Enum, *Class) {
	enums := d.Enums
	owner, short, _ := strings.Cut(name, ".")
	c := d.Class(owner)
	if c != nil {
		enums, name = c.Enums, short
	}
	for _, e := range enums {
		if e.Name == name {
			return e, c
		}
	}
	return nil, nil
}

func (d *Description) pointerType(engine string) Type {
	pointee := strings.TrimRight(strings.TrimPrefix(engine, "const "), "* ")
	t := Type{Kind: KindPointer, Engine: engine, Name: pointees[pointee], Stars: strings.Count(engine, "*")}
	for _, s := range d.NativeStructures {
		if s.Name == pointee {
			t.Package, t.Name = GodotPackage, pointee
		}
	}
	if t.Name == "" {
		t.Package, t.Name, t.Stars = "unsafe", "Pointer", t.Stars-1
	}
	return t
}
