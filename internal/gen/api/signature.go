package api

import (
	"strconv"
	"strings"
)

// Scope writes Go source as one generated package sees it.
type Scope struct {
	*Description

	Package string
	Qualify func(path string) string // as for [Type.Format]
}

// Importable returns t, or the nearest type that the package can name.
func (s Scope) Importable(t Type) Type {
	switch {
	case t.Elem != nil:
		t.Elem = new(s.Importable(*t.Elem))
	case t.Kind == KindEnum && !CanImport(s.Package, t.Package):
		t, _ = s.Type("int")
	case t.Kind == KindObject && !CanImport(s.Package, t.Package):
		if t.Class.Parent != nil {
			t, _ = s.Type(t.Class.Parent.Name)
			return s.Importable(t)
		}
		t.Package, t.Name = WrappedPackage, "Wrapped" // Package variant lies below every class.
	}
	return t
}

// Signature returns the parameters and results of a function that calls m and takes these arguments, as they follow
// its name. subject names a leading string, if it has one. checked says that the call itself can fail.
func (s Scope) Signature(m *Method, arguments []Argument, subject string, checked bool) string {
	var params, results []string
	if subject != "" {
		params = append(params, subject+" string")
	}
	for _, a := range arguments {
		params = append(params, ArgumentName(a)+" "+s.parameter(a))
	}
	if m.Vararg {
		params = append(params, "args ...any")
	}
	if m.Return != nil {
		t, _ := s.ResultType(m.Return.Type)
		results = append(results, "result "+s.value(s.Importable(t)))
	}
	if checked && (m.Return == nil || results[0] != "result error") {
		results = append(results, "err error")
	}
	if len(results) == 0 {
		return "(" + strings.Join(params, ", ") + ")"
	}
	return "(" + strings.Join(params, ", ") + ") (" + strings.Join(results, ", ") + ")"
}

// VirtualSignature is [Scope.Signature] for the method that overrides m.
func (s Scope) VirtualSignature(m *Method) string {
	types, result, _ := s.Description.Signature(m) // An unknown type fails to compile.
	var params []string
	for i, t := range types {
		params = append(params, ParameterName(m.Arguments[i].Name)+" "+s.Importable(t).Format(s.Qualify))
	}
	text := "(" + strings.Join(params, ", ") + ")"
	if result != nil {
		text += " " + s.Importable(*result).Format(s.Qualify)
	}
	return text
}

// SignalType returns the result of a signal's accessor, such as Signal1[bool].
func (s Scope) SignalType(signal *Signal) string {
	var types []string
	for _, a := range signal.Arguments {
		t, _ := s.Type(a.Type)
		types = append(types, s.Importable(t).Format(s.Qualify))
	}
	text := Type{Package: GodotPackage, Name: "Signal" + strconv.Itoa(len(types))}.Format(s.Qualify)
	if len(types) > 0 {
		text += "[" + strings.Join(types, ", ") + "]"
	}
	return text
}

func (s Scope) parameter(a Argument) string {
	t, _ := s.Type(a.Type)
	switch t = s.Importable(t); t.Kind {
	case KindVariant:
		return "any"
	case KindObject:
		return Type{Package: t.Package, Name: "Any" + t.Name}.Format(s.Qualify)
	default:
		return s.value(t)
	}
}

func (s Scope) value(t Type) string {
	if t.Kind == KindTypedArray {
		return "[]" + s.value(*t.Elem)
	}
	return t.Format(s.Qualify)
}

// reserved lists the names that the bodies of generated functions use.
const reserved = " o s v call unsafe variant godot xr result err args true false nil "

// ArgumentName is [ParameterName] for a function that calls the engine.
func ArgumentName(a Argument) string {
	name := ParameterName(a.Name)
	if strings.Contains(reserved, " "+name+" ") {
		return name + "Arg"
	}
	return name
}

// NilResult returns a sentence on whether the result of m can be nil, or "" if it is no object.
func (d *Description) NilResult(m *Method) string {
	switch {
	case m.Return == nil || d.Class(m.Return.Type) == nil:
		return ""
	case m.Return.Meta == "required":
		return "The result is nil only if the engine reports an error."
	}
	return "The result can be nil."
}
