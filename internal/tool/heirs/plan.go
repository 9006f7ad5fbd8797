package heirs

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/internal/tool/goobject"
)

// root is the class that all others descend from. It keeps its wrappers.
var root = typeName{goobject.Prefix(api.GodotPackage), "Object"}

// plan is what to add to one package.
type plan struct {
	*source

	cmd    *Command
	pkg    string // its prefix
	family *family
	heirs  map[typeName]typeName
	// shared are the package's types that get no wrappers.
	shared []string
	// imports and declarations make up the added file.
	imports, declarations strings.Builder
}

// newPlan adds the package's classes to f, as yet without their methods.
func newPlan(cmd *Command, s *source, f *family) *plan {
	p := &plan{source: s, cmd: cmd, pkg: goobject.Prefix(cmd.pkg), family: f, heirs: f.heirs()}
	f.names[p.pkg] = s.name
	if p.pkg == root.pkg {
		f.classes[root] = &class{}
	}
	for _, name := range slices.Sorted(maps.Keys(s.embedders)) {
		p.adopt(name)
	}
	return p
}

// adopt reports whether the package's type of that name is a class, and makes it one if its parent is.
func (p *plan) adopt(name string) bool {
	if p.family.classes[typeName{p.pkg, name}] != nil {
		return true
	}
	e, ok := p.embedders[name]
	if !ok {
		return false
	}
	delete(p.embedders, name) // A type may be written to contain itself.
	parent, path, imported := e.importedParent(p.family, p.cmd.prefixOf)
	if !imported {
		if parent = (typeName{p.pkg, e.parent}); e.qualifier != "" || !p.adopt(e.parent) {
			return false
		}
	}
	if _, ok := p.heirs[parent]; !ok {
		p.declareHeir(parent, path)
	}
	p.share(name, parent, p.heirs[parent])
	return true
}

func (p *plan) share(name string, parent, heir typeName) {
	p.family.classes[typeName{p.pkg, name}] = &class{parent: parent, heir: heir}
	p.shared = append(p.shared, name)
}

// declareHeir writes the heir of a class, which is imported by path unless that is empty.
func (p *plan) declareHeir(of typeName, path string) {
	id, parent := fmt.Sprintf("%s_%d", of.name, len(p.heirs)), of.name
	if path != "" {
		fmt.Fprintf(&p.imports, "import gdbridge_%s %q\n", id, path)
		parent = "gdbridge_" + id + "." + of.name
	}
	// The twin has all that the class inherits, at the same depth, and none of its own methods. Those alone are then
	// not ambiguous in the heir.
	var twin string
	if of != root {
		twin = "twinOf" + id
		fmt.Fprintf(&p.declarations, "type %s %s\n", twin, parent)
		p.share(twin, p.family.classes[of].parent, p.family.classes[of].heir)
	}
	heir := "heirOf" + id
	// The first field spares the compiler a function to compare heirs.
	fmt.Fprintf(&p.declarations, "type %s struct { _ [0]func(); %s; %s }\n", heir, parent, twin)
	p.heirs[of] = typeName{p.pkg, heir}
}

// file returns the added file. It must come last, so that the compiler knows the classes when it meets their mention.
func (p *plan) file() string {
	return fmt.Sprintf("package %s\nimport gdbridge_mention %q\n%s%stype gdbridge_mentioned = gdbridge_mention.Classes\n",
		p.name, mentionPackage, &p.imports, &p.declarations)
}

// readMethods completes the package's classes from what the compiler has made of them.
func (p *plan) readMethods(o *goobject.Object) {
	own := map[*class][]string{}
	for symbol := range o.Definitions(p.pkg + ".(*") {
		t, method, _ := parseMethod(symbol)
		// Closures and the like are named after their method. Only the root has a symbol for another package's method.
		isMethod := token.IsIdentifier(strings.TrimPrefix(method, p.pkg+".")) || t == root && strings.HasPrefix(method, api.Module+"/")
		if c := p.family.classes[t]; c != nil && isMethod {
			own[c] = append(own[c], method)
		}
	}
	for c, methods := range own {
		c.own = " " + strings.Join(methods, " ") + " "
	}
}

// lacks reports whether a symbol that is left to the linker is of one of the package's classes, and so will not be found.
func (p *plan) lacks(symbol string) bool {
	rest, ok := strings.CutPrefix(symbol, p.pkg+".")
	if !ok {
		return false
	}
	name, _, isMethod := strings.Cut(strings.TrimPrefix(rest, "(*"), ".")
	return isMethod && p.family.classes[typeName{p.pkg, strings.TrimSuffix(name, ")")}] != nil
}
