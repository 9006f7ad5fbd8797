package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// Doc comments state what the description says, and never use the engine's prose.

// comment writes a doc comment: a line for each sentence that is not empty, and a link to the engine's reference.
func (f *file) comment(link string, sentences ...string) {
	f.linef("")
	for _, s := range sentences {
		if s != "" {
			f.linef("// %s", s)
		}
	}
	f.linef("//\n// %s", link)
}

var docLink = regexp.MustCompile(`\[(\w)`)

// fromGodot makes a sentence's links to package godot work in this file.
func (f *file) fromGodot(sentence string) string {
	if f.pkg == api.GodotPackage {
		return sentence
	}
	return docLink.ReplaceAllString(sentence, "[godot.$1")
}

// describe writes the doc comment of one form of fn.
func (f *file) describe(fn function, form api.Form) {
	forms := fn.Forms(fn.goName)
	var defaults, others, required []string
	for _, a := range fn.Arguments[forms[0].Count:] {
		defaults = append(defaults, api.ArgumentName(a)+" = "+f.scope().DefaultName(a))
	}
	for _, other := range forms {
		if other.Count > form.Count {
			others = append(others, fn.docLink(other.GoName))
		}
	}
	for _, a := range fn.Arguments[:form.Count] {
		if a.Meta == "required" {
			required = append(required, api.ArgumentName(a))
		}
	}

	does := "calls " + fn.engineName
	if fn.property != "" {
		does = fmt.Sprintf("%s the property %s, through %s", verb(len(fn.Arguments) > 0), fn.property, fn.engineName)
	}
	sentences := []string{form.GoName + " " + does + "."}
	switch left := defaults[form.Count-forms[0].Count:]; {
	case len(left) > 0:
		sentences = []string{
			fmt.Sprintf("%s %s with %s.", form.GoName, does, strings.Join(left, ", ")),
			"To pass more, use " + strings.Join(others, " or ") + ".",
		}
	case len(defaults) > 0:
		sentences = append(sentences, fmt.Sprintf("%s passes the defaults, %s.", fn.docLink(fn.goName), strings.Join(defaults, ", ")))
	}
	if len(required) > 0 {
		sentences = append(sentences, "Do not pass nil for "+strings.Join(required, " or ")+".")
	}
	f.comment(fn.link, append(append(sentences, f.api.NilResult(fn.Method)), fn.notes...)...)
}

// docLink returns a link to another function or method beside fn.
func (fn function) docLink(goName string) string {
	if fn.receiver == "" {
		return "[" + goName + "]"
	}
	return "[" + strings.TrimPrefix(fn.receiverType, "*") + "." + goName + "]"
}

// annotate adds what the class knows of one of its methods: the properties that it serves, and what to close or free.
func (f *file) annotate(fn *function, c *api.Class, accessors []api.Accessor) {
	var served []*api.Property
	for _, p := range c.Properties {
		if p.Getter == fn.Name || p.Setter == fn.Name {
			served = append(served, p)
		}
	}
	if len(served) == 1 { // The engine's reference describes such an accessor under its property.
		fn.link = f.api.Link(c.Name, "property", served[0].Name)
		if served[0].Index == nil {
			fn.property = served[0].Name
		}
	}
	var named []string
	for _, a := range accessors {
		if a.Method.Name == fn.Name {
			named = append(named, "["+c.GoName()+"."+a.GoName+"]")
		}
	}
	switch {
	case len(named) > 0 && fn.property != "":
		fn.notes = append(fn.notes, named[0]+" is the same.")
	case len(named) > 0:
		fn.notes = append(fn.notes, "Properties that it serves have methods of their own, such as "+named[0]+".")
	}
	fn.notes = append(fn.notes, f.fromGodot(api.Duty(c, fn.Method)))
}

// origin says where objects of a class come from.
func (f *file) origin(c *api.Class) string {
	var text string
	switch {
	case c.Singleton:
		text = "[" + c.Name + "] returns the only one."
	case c.Instantiable:
		text = f.fromGodot("Make one with [New].")
	default:
		text = f.fromGodot("[New] cannot make one.")
	}
	if c.EditorOnly() {
		text += " Exported games lack the class."
	}
	return text
}

func (f *file) lifetime(c *api.Class) string {
	switch {
	case c.Singleton || c.Parent == nil:
		return ""
	case c.RefCounted:
		return "It is reference-counted, and needs no freeing."
	case c.Is("Node"):
		return f.fromGodot("It is freed with its parent, or by [Node.QueueFree] or [Object.Free].")
	case c.Instantiable:
		return f.fromGodot("It is not reference-counted: free one that you make with [Object.Free].")
	}
	return "It is not reference-counted."
}
