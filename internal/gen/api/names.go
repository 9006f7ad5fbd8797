package api

import (
	"go/token"
	"slices"
	"strings"
)

// Pascal turns an engine name in snake case, upper or lower, into an exported Go name: get_position is GetPosition.
// Common initialisms are upper case (GetRID). So is a letter after a digit (GetCamera3D, FormatR8G8), except in
// Vector2i and 4x4. An underscore survives only between two digits.
func Pascal(name string) string {
	var out []byte
	for word := range strings.SplitSeq(strings.ToLower(name), "_") {
		if word == "" {
			continue
		}
		if len(out) > 0 && isDigit(out[len(out)-1]) && isDigit(word[0]) {
			out = append(out, '_')
		}
		if spelled, ok := spellings[word]; ok {
			out = append(out, spelled...)
			continue
		}
		for i := range len(word) {
			b, last := word[i], i == len(word)-1
			staysLower := (b == 'i' && last) || (b == 'x' && !last && isDigit(word[i+1]))
			if 'a' <= b && b <= 'z' && (i == 0 || (isDigit(word[i-1]) && !staysLower)) {
				b -= 'a' - 'A'
			}
			out = append(out, b)
		}
	}
	return string(out)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// ParameterName turns an engine parameter name into a Go one: from_id is fromID, and type is typeArg.
func ParameterName(name string) string {
	first, rest, _ := strings.Cut(strings.TrimLeft(name, "_"), "_")
	goName := strings.ToLower(first) + Pascal(rest)
	if token.IsKeyword(goName) {
		return goName + "Arg"
	}
	return goName
}

// GlobalName returns the Go name of a utility function, a global enum's value or another global in snake case.
func GlobalName(name string) string {
	if goName, ok := renamed[name]; ok {
		return goName
	}
	return Pascal(name)
}

// GoName returns the name of the class's Go type. A singleton's has the suffix Singleton, since its plain name is
// the function that returns it.
func (c *Class) GoName() string {
	if c.Singleton {
		return c.Name + "Singleton"
	}
	return c.Name
}

// MethodName returns the Go name of a method that c declares: GetPosition, OnProcess for a virtual, and
// ImageCreateEmpty for a static method, which is a package function.
func (c *Class) MethodName(m *Method) string {
	switch goName, ok := renamed[c.Name+"."+m.Name]; {
	case ok:
		return goName
	case m.Virtual:
		return "On" + Pascal(m.Name)
	case m.Static:
		return c.Name + Pascal(m.Name)
	}
	return Pascal(m.Name)
}

// SignalName returns the name of a signal's accessor, such as PressedSignal.
func (c *Class) SignalName(s *Signal) string {
	if goName, ok := renamed[c.Name+"."+s.Name]; ok {
		return goName
	}
	return Pascal(s.Name) + "Signal"
}

// ConstantName returns the Go name of a constant or enum value that c declares, such as NodeNotificationReady.
func (c *Class) ConstantName(name string) string {
	if goName, ok := renamed[c.Name+"."+name]; ok {
		return goName
	}
	return c.Name + Pascal(name)
}

// EnumName returns the Go name of an enum that c declares, such as NodeProcessMode.
func (c *Class) EnumName(name string) string {
	if goName, ok := renamed[c.Name+"."+name]; ok {
		return goName
	}
	return c.Name + name
}

// Form is one of the Go functions of a method. It takes the first Count arguments, and the rest have their defaults.
type Form struct {
	GoName string
	Count  int
}

// Forms returns those of the method whose Go name is goName, shortest first: Play, PlayWithName and PlayWith.
func (m *Method) Forms(goName string) []Form {
	required := slices.IndexFunc(m.Arguments, func(a Argument) bool { return a.Default != "" })
	if required < 0 || m.Vararg {
		return []Form{{goName, len(m.Arguments)}}
	}
	forms := []Form{{goName, required}}
	if required+1 < len(m.Arguments) {
		forms = append(forms, Form{goName + "With" + Pascal(m.Arguments[required].Name), required + 1})
	}
	return append(forms, Form{goName + "With", len(m.Arguments)})
}

// Function returns the Go name of a method of b, and its receiver's type if it has one. A method of String is a
// function, and subject names its leading string.
func (b *Builtin) Function(m *Method) (goName, receiverType, subject string) {
	goName = Pascal(m.Name)
	switch {
	case b.Name == "String" && m.Static:
		return goName, "", ""
	case b.Name == "String":
		return goName, "", "s"
	case m.Static:
		return b.Name + goName, "", ""
	case m.Const:
		return goName, b.Name, ""
	}
	return goName, "*" + b.Name, ""
}
