package gluegen

import (
	"errors"
	"fmt"
	"go/types"
	"maps"
	"slices"
)

// Values of the engine's PropertyUsageFlags.
const (
	usageStorage  = 2
	usageEditor   = 4
	usageGroup    = 64
	usageCategory = 128
	usageSubgroup = 256
	usageReadOnly = 1 << 28
)

func (g *generator) readProperty(c *class, f field, role string) error {
	allowed := []string{"name", "get", "set", "was", "load"}
	if role == "export" {
		allowed = slices.Concat(allowed, headings, slices.Collect(maps.Keys(hintRules)), []string{"required", "read_only", "usage", "hint_string"})
	}
	if err := f.only(role, allowed...); err != nil {
		return err
	}
	e, err := g.engineType(f.Type())
	if err != nil {
		return unsupported(f.Type(), err)
	}
	p := &property{typ: f.Type(), getter: f.opts["get"].text(), setter: f.opts["set"].text()}
	if f.Name() != "_" {
		p.field = f.Name()
	} else if p.getter == "" || !f.opts.has("name") {
		return errors.New("a blank field stores nothing; give it name= and get=, or a name of its own")
	}
	p.member = g.newMember(snake(f.Name()), f.opts, f.Pos(), f.docs...)
	if p.was, err = g.oldNames(p.name, f.opts); err != nil {
		return err
	}
	if p.was != nil && p.field == "" && p.setter == "" {
		return errors.New("an old name is for loading values, and this property cannot be set; add set=, or remove was=")
	}
	if err := g.checkAccessors(c, p); err != nil {
		return err
	}
	if err := g.readExtras(c, p, f, e, role); err != nil {
		return err
	}
	if role == "export" {
		if p.hint, err = g.exportHint(c, f, e); err != nil {
			return err
		}
	}
	if p.usage, err = g.usage(p, f.opts, role); err != nil {
		return err
	}
	if err := c.addHeadings(f); err != nil {
		return err
	}
	c.properties = append(c.properties, p)
	return nil
}

// readExtras handles what only some types of property allow.
func (g *generator) readExtras(c *class, p *property, f field, e *engineType, role string) error {
	if role == "export" && e.isInterface && e.class == "Object" {
		return fmt.Errorf("the inspector cannot tell what to offer for %s; embed godot.AnyNode or godot.AnyResource in it", display(p.typ))
	}
	if role != "property" {
		if err := e.checkSavable(false); err != nil {
			return err
		}
	}
	if p.required = f.opts.has("required"); p.required {
		if err := g.checkRequired(c, p, e); err != nil {
			return err
		}
	}
	if f.opts.has("load") {
		return g.readLoad(c, f)
	}
	return nil
}

func (g *generator) usage(p *property, opts options, role string) (int64, error) {
	usage := map[string]int64{"export": usageStorage | usageEditor, "storage": usageStorage}[role]
	switch {
	case opts.has("usage"):
		usage = 0
		known := g.globalEnum("PropertyUsageFlags", "PROPERTY_USAGE_")
		for _, name := range opts["usage"].list() {
			flag, ok := known[name]
			if !ok {
				return 0, fmt.Errorf("unknown usage %q; %s", name, suggest(name, slices.Collect(maps.Keys(known))))
			}
			usage |= flag
		}
	case opts.has("tool_button"):
		usage = usageEditor
	case p.field == "" && p.setter == "" && role == "storage":
		return 0, errors.New("a stored property must be settable when it is loaded; add set=")
	case p.field == "" && p.setter == "" && role == "export":
		usage = usageEditor | usageReadOnly
	}
	if opts.has("read_only") {
		usage |= usageReadOnly
	}
	return usage, nil
}

func (g *generator) checkAccessors(c *class, p *property) error {
	find := func(name string) *types.Signature {
		object, _, _ := types.LookupFieldOrMethod(types.NewPointer(c.object.Type()), false, c.object.Pkg(), name)
		if fn, ok := object.(*types.Func); ok {
			return fn.Signature()
		}
		return nil
	}
	holds := func(t *types.Tuple) bool { return t.Len() == 1 && types.Identical(t.At(0).Type(), p.typ) }
	receiver := "func (" + receiverName(c) + " *" + c.object.Name() + ")"
	if p.getter != "" {
		if sig := find(p.getter); sig == nil || sig.Params().Len() > 0 || !holds(sig.Results()) {
			return fmt.Errorf("get=%s needs the method `%s %[1]s() %[3]s`", p.getter, receiver, display(p.typ))
		}
	}
	if p.setter != "" {
		sig := find(p.setter)
		p.setterFails = sig != nil && sig.Results().Len() == 1 && isError(sig.Results().At(0).Type())
		if sig == nil || !holds(sig.Params()) || sig.Variadic() || (sig.Results().Len() > 0 && !p.setterFails) {
			return fmt.Errorf("set=%s needs the method `%s %[1]s(value %[3]s)`, which may return an error", p.setter, receiver, display(p.typ))
		}
	}
	return nil
}

// addHeadings starts the category, group and subgroup that a field's tag names.
func (c *class) addHeadings(f field) error {
	usages := map[string]int64{"category": usageCategory, "group": usageGroup, "subgroup": usageSubgroup}
	for _, key := range f.opts.among(headings...) {
		parts := f.opts[key].list()
		if len(parts) > 2 || (key == "category" && len(parts) > 1) {
			return fmt.Errorf("%s has too many parts; put a title that has a colon in single quotes", key)
		}
		parts = append(parts, "", "")
		c.properties = append(c.properties, &property{member: member{name: parts[0], pos: f.Pos()}, hint: hint{text: parts[1]}, usage: usages[key]})
	}
	return nil
}
