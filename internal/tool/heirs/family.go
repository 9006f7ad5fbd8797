package heirs

import (
	"bytes"
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// typeName is a type as symbols spell it: pkg is a [goobject.Prefix].
type typeName struct{ pkg, name string }

// method returns the symbol of a method of the pointer type. An unexported one is given with its package.
func (t typeName) method(name string) string {
	return t.pkg + ".(*" + t.name + ")." + strings.TrimPrefix(name, t.pkg+".")
}

// parseMethod is the inverse of [typeName.method]. It also accepts what a method contains, such as its closures.
func parseMethod(symbol string) (t typeName, method string, ok bool) {
	if t.pkg, symbol, ok = strings.Cut(symbol, ".(*"); !ok {
		return t, "", false
	}
	if t.name, method, ok = strings.Cut(symbol, ")."); token.IsIdentifier(method) && !token.IsExported(method) {
		method = t.pkg + "." + method
	}
	return t, method, ok
}

// class is a type whose inherited methods have no wrappers of their own, or the root that all those descend from.
type class struct {
	parent typeName // zero for the root
	heir   typeName // has the wrappers of the parent's own methods
	// own is the methods that have a symbol under the class's name, with a space before and after each.
	own string
}

func (c *class) owns(method string) bool { return strings.Contains(c.own, " "+method+" ") }

// family is the classes of a package and of all that it imports, directly or not.
type family struct {
	classes map[typeName]*class
	// names has the name of each package with classes, by prefix.
	names map[string]string
	// inherited is what [family.wrappers] has found.
	inherited map[typeName]map[string]string
}

func newFamily() *family {
	return &family{classes: map[typeName]*class{}, names: map[string]string{}, inherited: map[typeName]map[string]string{}}
}

// target returns the symbol that stands in for the given one, which is itself unless it is a wrapper that was left out.
func (f *family) target(symbol string) string {
	t, method, ok := parseMethod(symbol)
	if c := f.classes[t]; ok && c != nil && !c.owns(method) {
		if wrapper, ok := f.wrappers(c)[method]; ok {
			return wrapper
		}
	}
	return symbol
}

// wrappers returns the symbol for each method that c can inherit.
func (f *family) wrappers(c *class) map[string]string {
	parent := f.classes[c.parent]
	if parent == nil || f.inherited[c.heir] != nil {
		return f.inherited[c.heir]
	}
	all := map[string]string{}
	maps.Copy(all, f.wrappers(parent))
	for method := range strings.FieldsSeq(parent.own) {
		all[method] = c.heir.method(method)
	}
	f.inherited[c.heir] = all
	return all
}

// heirs returns a heir of each class that has one. The choice among several is always the same.
func (f *family) heirs() map[typeName]typeName {
	heirs := map[typeName]typeName{}
	for _, c := range f.classes {
		if old, ok := heirs[c.parent]; !ok || c.heir.pkg < old.pkg {
			heirs[c.parent] = c.heir
		}
	}
	return heirs
}

// noteHeading makes a new [Flag] change the content of package godot, which is what its importers' keys are made from.
const noteHeading = Flag + "\n"

// note returns the family as text, with a line for each class.
func (f *family) note() []byte {
	var lines [][]byte
	for t, c := range f.classes {
		fields := []string{f.names[t.pkg], t.pkg, t.name, c.parent.pkg, c.parent.name, c.heir.pkg, c.heir.name, c.own}
		lines = append(lines, []byte(strings.Join(fields, "\t")+"\n"))
	}
	slices.SortFunc(lines, bytes.Compare)
	return append([]byte(noteHeading), slices.Concat(lines...)...)
}

// read adds the classes of a [family.note].
func (f *family) read(note []byte) error {
	for line := range strings.Lines(strings.TrimPrefix(string(note), noteHeading)) {
		v := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(v) != 8 {
			return fmt.Errorf("a compiled package has a damaged note: %q", line)
		}
		f.names[v[1]] = v[0]
		f.classes[typeName{v[1], v[2]}] = &class{parent: typeName{v[3], v[4]}, heir: typeName{v[5], v[6]}, own: v[7]}
	}
	return nil
}
