package compat

import (
	"fmt"
	"go/constant"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// The facts of an API have these names:
//
//	variant                  a package
//	variant.Vector2          a constant, variable, function or type
//	variant.Vector2 Length   a type's field or method, promoted ones too
//	variant.Vector2 (...)    another trait of a type, such as (comparable)
//	variant.Foo#1            the first type in Foo's declaration that users cannot name, wherever it is declared
const (
	// inherits says that a type has every member of another, except those listed. It keeps the engine's classes small.
	inherits = "(inherits)"
	// onValue follows a method's name if the method needs no pointer.
	onValue = " on a value"
)

// describer turns packages into facts.
type describer struct {
	facts Facts
	// names has the public name of each type that has one, whether it is declared in that package or only aliased there.
	names map[*types.TypeName]string
	// sealed has the public interfaces that declare an unexported method. No other fact shows who implements them.
	sealed     map[string]*types.Interface
	members    map[*types.Named]Facts
	signatures map[*types.Func]string
	// open has the unnameable types being described, since they may refer to themselves.
	open map[*types.TypeName]bool
}

// describeAPI describes packages. A type with several public names gets the one that it had in released, which may be nil.
func describeAPI(public []*types.Package, released Facts) (Facts, error) {
	d := describer{
		facts: Facts{}, names: map[*types.TypeName]string{}, sealed: map[string]*types.Interface{},
		members: map[*types.Named]Facts{}, signatures: map[*types.Func]string{}, open: map[*types.TypeName]bool{},
	}
	objects := map[string]types.Object{}
	for _, p := range public {
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				objects[qualified(object)] = object
				d.facts[packageName(p)] = "package " + p.Name()
			}
		}
	}
	d.nameTypes(objects, released)
	for name, object := range objects {
		d.describe(name, object)
	}
	for name, value := range d.facts {
		if strings.Contains(value, "invalid type") {
			return nil, fmt.Errorf("%s could not be type-checked: %s", name, value)
		}
	}
	return d.facts, nil
}

func packageName(p *types.Package) string {
	if p.Path() == module {
		return p.Name()
	}
	return strings.TrimPrefix(p.Path(), module+"/")
}

func qualified(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return packageName(object.Pkg()) + "." + object.Name()
}

// nameTypes prefers the released name, then the declaration, then the first alias.
func (d *describer) nameTypes(objects map[string]types.Object, released Facts) {
	names := slices.Sorted(maps.Keys(objects))
	for _, fits := range []func(string, *types.TypeName) bool{
		func(name string, _ *types.TypeName) bool { return strings.HasPrefix(released[name], "type") },
		func(_ string, t *types.TypeName) bool { return !t.IsAlias() },
		func(string, *types.TypeName) bool { return true },
	} {
		for _, name := range names {
			t, ok := objects[name].(*types.TypeName)
			if !ok || !fits(name, t) {
				continue
			}
			named := denoted(t)
			if named == nil || !isOurs(named.Obj()) || d.names[named.Obj()] != "" {
				continue
			}
			d.names[named.Obj()] = name
			if i, ok := named.Underlying().(*types.Interface); ok && i.IsMethodSet() && !allExported(i.ExplicitMethods()) {
				d.sealed[name] = i
			}
		}
	}
}

// denoted returns the defined type that t is another name for, or nil if it is anything else, such as one instance of it.
func denoted(t *types.TypeName) *types.Named {
	named, ok := types.Unalias(t.Type()).(*types.Named)
	if !ok {
		return nil
	}
	for i := range named.TypeArgs().Len() {
		if param, ok := named.TypeArgs().At(i).(*types.TypeParam); !ok || param.Index() != i {
			return nil
		}
	}
	return named.Origin()
}

func (d *describer) describe(name string, object types.Object) {
	w := d.writer(name)
	switch o := object.(type) {
	case *types.Const:
		value := o.Val().ExactString()
		if o.Val().Kind() == constant.Unknown {
			value = "invalid type"
		}
		d.facts[name] = "const " + w.typ(o.Type()) + " = " + value
	case *types.Var:
		d.facts[name] = "var " + w.typ(o.Type())
	case *types.Func:
		// Only this module can make the argument of the root's Open, so what it returns is out of users' reach.
		w.shallow = o.Pkg().Path() == module && o.Name() == "Open"
		d.facts[name] = w.typ(o.Type())
	case *types.TypeName:
		switch named := denoted(o); {
		case named == nil:
			alias, _ := o.Type().(*types.Alias)
			d.facts[name] = "alias" + w.typeParams(alias.TypeParams()) + " of " + w.typ(alias)
		case d.names[named.Obj()] != name:
			d.facts[name] = "alias of " + w.typ(named)
		default:
			d.describeType(name, named)
		}
	}
}

func (d *describer) describeType(name string, t *types.Named) {
	w := d.writer(name)
	d.facts[name] = "type" + w.typeParams(t.TypeParams()) + " " + w.shape(t)
	own := d.membersOfType(name, t)
	var inherited Facts
	if parent := d.parent(t); parent != nil {
		inherited = d.membersOfType(d.names[parent.Obj()], parent)
		for member := range inherited {
			if _, ok := own[member]; !ok {
				inherited = nil
				break
			}
		}
		if inherited != nil {
			d.facts[name+" "+inherits] = d.names[parent.Obj()]
		}
	}
	for member, value := range own {
		if inherited[member] != value {
			d.facts[name+" "+member] = value
		}
	}
}

// parent returns the first public type that a struct embeds by value, or nil.
func (d *describer) parent(t *types.Named) *types.Named {
	if s, ok := t.Underlying().(*types.Struct); ok {
		for field := range s.Fields() {
			if named, ok := types.Unalias(field.Type()).(*types.Named); ok && field.Embedded() && d.names[named.Obj()] != "" {
				return named.Origin()
			}
		}
	}
	return nil
}

// membersOfType returns all that a program can select on t, and t's other traits.
func (d *describer) membersOfType(name string, t *types.Named) Facts {
	public := d.names[t.Obj()] != ""
	if known := d.members[t]; known != nil && public {
		return known
	}
	all := Facts{}
	d.members[t] = all
	pointer := types.Type(types.NewPointer(t))
	if types.IsInterface(t) {
		pointer = t
	}
	for method := range types.NewMethodSet(pointer).Methods() {
		if fn, _ := method.Obj().(*types.Func); fn.Exported() {
			all[fn.Name()] = d.signature(name, fn)
		}
	}
	for method := range types.NewMethodSet(t).Methods() {
		if method.Obj().Exported() && pointer != t {
			all[method.Obj().Name()+onValue] = "yes"
		}
	}
	for _, candidate := range fieldNames(t, map[types.Type]bool{}) {
		object, _, _ := types.LookupFieldOrMethod(t, true, nil, candidate)
		if field, ok := object.(*types.Var); ok {
			all[candidate] = "field " + d.writer(name+"."+candidate).typ(field.Type())
		}
	}
	if s, ok := t.Underlying().(*types.Struct); ok && strings.HasPrefix(name, "variant.") && allExported(s.Fields()) {
		// Programs write variant.Vector2{1, 2}. Other packages' structs may gain fields.
		all["(unkeyed literal)"] = d.writer(name + ".literal").typ(s)
	}
	if types.Comparable(t) {
		all["(comparable)"] = "yes"
	}
	for title, sealed := range d.sealed {
		if t.TypeParams().Len() == 0 && types.Implements(pointer, sealed) {
			all["(implements "+title+")"] = "yes"
		}
	}
	return all
}

// signature remembers its results, because hundreds of classes inherit the same methods.
func (d *describer) signature(owner string, method *types.Func) string {
	text, ok := d.signatures[method]
	if !ok {
		w := d.writer(owner + "." + method.Name())
		if text = w.typ(method.Type()); w.unnameable == 0 {
			d.signatures[method] = text
		}
	}
	return text
}

// fieldNames returns the names of the exported fields in t and in all that it embeds.
func fieldNames(t types.Type, visited map[types.Type]bool) (names []string) {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	s, ok := t.Underlying().(*types.Struct)
	if !ok || visited[t] {
		return nil
	}
	visited[t] = true
	for field := range s.Fields() {
		if field.Exported() {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, fieldNames(field.Type(), visited)...)
		}
	}
	return names
}
