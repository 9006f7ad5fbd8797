package api

import (
	"slices"
	"strings"
)

// Accessor is a Go method that has a property's own name, where the engine's getter or setter has another.
type Accessor struct {
	GoName   string
	Property *Property
	Sets     bool
	Method   *Method  // what it calls; the property's index, if it has one, is the first argument
	Owner    *Class   // declares Method
	Rest     []string // the arguments that follow the value, as Go source
}

// Arguments returns the accessor's own parameters.
func (a Accessor) Arguments() []Argument {
	if !a.Sets {
		return nil
	}
	return a.Method.Arguments[len(a.Method.Arguments)-len(a.Rest)-1:][:1]
}

// FindMethod returns the nearest method of this engine name in c or its ancestors, and its class. Both may be nil.
func (c *Class) FindMethod(name string) (*Method, *Class) {
	for ; c != nil; c = c.Parent {
		if i := slices.IndexFunc(c.Methods, func(m *Method) bool { return m.Name == name }); i >= 0 {
			return c.Methods[i], c
		}
	}
	return nil, nil
}

// Accessors returns those of the properties that c declares. Each is compiled again for every subclass, so none is
// made that would add little: docs/api-coverage.md has the rules.
func (d *Description) Accessors(c *Class) []Accessor {
	var all []Accessor
	for _, p := range c.Properties {
		numbered := p.Index != nil && strings.HasSuffix(strings.TrimRight(p.Name, "0123456789"), "_")
		if numbered || strings.Contains(p.Name, "/") || p.Name[0] == '_' || rarelyUsed[c.Name+"."+p.Name] {
			continue
		}
		var pair []Accessor
		taken := false
		for _, sets := range []bool{true, false} {
			if a, ok := accessor(c, p, sets); ok {
				pair, taken = append(pair, a), taken || d.relativeHas(c, a.GoName)
			}
		}
		// A getter and a setter of one name must not serve different things.
		if !taken {
			all = append(all, pair...)
		}
	}
	return all
}

func accessor(c *Class, p *Property, sets bool) (Accessor, bool) {
	a, engine, count := Accessor{GoName: "Get" + Pascal(p.Name), Property: p, Sets: sets}, p.Getter, 0
	if sets {
		a.GoName, engine, count = "Set"+Pascal(p.Name), p.Setter, 1
	}
	if public, ok := hiddenSetters[c.Name+"."+engine]; ok {
		engine, a.Rest = public[0], public[1:]
	}
	if a.Method, a.Owner = c.FindMethod(engine); a.Method == nil || a.Method.Virtual || a.Method.Static {
		return a, false
	}
	if p.Index != nil {
		count++
	} else if verb, rest, _ := strings.Cut(engine, "_"); slices.Contains([]string{"set", "get", "is", "has"}, verb) &&
		strings.HasPrefix(rest+"_", p.Name+"_") {
		return a, false // An editor's completion finds it from the property's name.
	}
	return a, len(a.Method.Arguments) == count+len(a.Rest)
}

// relativeHas reports whether c, an ancestor or a descendant has an engine method of this Go name.
func (d *Description) relativeHas(c *Class, goName string) bool {
	for _, other := range d.Classes {
		if (c.Is(other.Name) || other.Is(c.Name)) && slices.ContainsFunc(other.Methods, func(m *Method) bool { return other.MethodName(m) == goName }) {
			return true
		}
	}
	return false
}

// AccessorCall returns the call that a stands for, such as SetParam(Light3DParamEnergy, value).
func (s Scope) AccessorCall(a Accessor) string {
	var args []string
	if index := a.Property.Index; index != nil {
		t, _ := s.Type(a.Method.Arguments[0].Type)
		args = append(args, s.EnumValue(s.Importable(t), *index))
	}
	for _, value := range a.Arguments() {
		args = append(args, ArgumentName(value))
	}
	forms := a.Method.Forms(a.Owner.MethodName(a.Method))
	return forms[len(forms)-1].GoName + "(" + strings.Join(append(args, a.Rest...), ", ") + ")"
}
