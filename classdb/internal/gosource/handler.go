package gosource

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"github.com/gdbridge/gdbridge/internal/naming"
)

// Methods returns those of the file's script, from its whole package.
func (p *Project) Methods(f *File) (all []Function) {
	c := f.script()
	if c == nil {
		return nil
	}
	for _, file := range p.packageOf(f) {
		all = append(all, slices.DeleteFunc(file.Functions(), func(fn Function) bool { return fn.receiverType != c.goName() })...)
	}
	return all
}

// A Handler is a method that a signal is being connected to.
type Handler struct {
	// Name is the method's name in the connection.
	Name string
	// Params are as the editor writes them: "body: Node2D".
	Params []string
	// Parent is the class that the script extends, which decides what is an override.
	Parent string
}

// AddHandler returns the text of a script with a stub for h at its end, and the method that answers to h.
// If there is one already, perhaps in another file of the package, the text is unchanged.
func (p *Project) AddHandler(file, original string, h Handler) (string, Function, error) {
	f := Parse(file, strings.ReplaceAll(original, "\r\n", "\n"))
	c := f.script()
	if c == nil {
		return "", Function{}, fmt.Errorf("res://%s has no //gd:script type, or a syntax error before it", file)
	}
	answers := func(fn Function) bool {
		return slices.Contains(fn.Names, h.Name) || fn.mayOverride(h.Name) && p.Engine.Calls(h.Parent, fn.GoName)
	}
	methods := p.Methods(f)
	if i := slices.IndexFunc(methods, answers); i >= 0 {
		return original, methods[i], nil
	}

	e := edit{project: p, file: f}
	receiver := receiverFor(c.goName())
	if i := slices.IndexFunc(methods, func(fn Function) bool { return fn.receiver != "" && fn.receiver != "_" }); i >= 0 {
		receiver = methods[i].receiver
	}
	goName, option := p.handlerName(c, methods, h)
	stub := fmt.Sprintf("\n//gd:method%s\nfunc (%s *%s) %s(%s) {\n}\n", option, receiver, c.goName(), goName, e.parameters(receiver, h.Params))

	text := strings.TrimRight(e.withImports(), "\n") + "\n" + stub
	// That sorts the imports. A file that its author did not format keeps its layout.
	if formatted(f.text) == f.text {
		text = formatted(text)
	}
	added := Function{Path: file, Line: strings.Count(text, "\n") - 1}
	return WithLineEndsOf(original, text), added, nil
}

// handlerName returns a free Go name for h, and the option that it needs to answer to h's name.
func (p *Project) handlerName(c *class, methods []Function, h Handler) (goName, option string) {
	taken := func(name string) bool {
		return p.Engine.Calls(h.Parent, name) ||
			slices.ContainsFunc(methods, func(fn Function) bool { return fn.GoName == name }) ||
			slices.Contains(c.fieldNames(), name)
	}
	goName = pascal(h.Name)
	if !token.IsExported(goName) || taken(goName) {
		// OnPressed, for one, overrides a button's _pressed.
		goName = numbered("Handle"+pascal(strings.TrimPrefix(h.Name, "_on_")), taken)
	}
	plain := naming.Snake(goName)
	clashes := slices.ContainsFunc(methods, func(fn Function) bool { return slices.Contains(fn.Names, plain) })
	if !clashes && (plain == h.Name || slices.Contains(naming.EditorNames(plain), h.Name)) {
		return goName, ""
	}
	return goName, " name=" + h.Name
}

func (c *class) fieldNames() (names []string) {
	for _, field := range c.fields() {
		names = append(names, field.Name)
	}
	return names
}

func (e *edit) parameters(receiver string, params []string) string {
	// A parameter named after a package would hide it from the method's body.
	used := []string{receiver, "godot", "variant"}
	list := make([]string, len(params))
	for i, param := range params {
		name, engineType, _ := strings.Cut(param, ":")
		name = withFirst(unicode.ToLower, pascal(name))
		if !token.IsIdentifier(name) || slices.Contains(used, name) {
			name = "arg" + pascal(name)
		}
		name = numbered(name, func(name string) bool { return slices.Contains(used, name) })
		used = append(used, name)
		list[i] = name + " " + e.parameterType(strings.TrimSpace(engineType))
	}
	return strings.Join(list, ", ")
}
