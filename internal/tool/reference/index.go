// Package reference finds a part of the engine's API by its name there or in Go, and describes it for `gdbridge doc`.
//
// The Go side comes from the description that the packages were generated from. The prose is the installed engine's.
package reference

import (
	"path"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// An Entry is a type, a member of one, or a global.
type Entry struct {
	kind    string   // such as "method"
	name    string   // in the engine, or in Go if the engine has none
	owner   *Entry   // nil for a type or a global
	parent  *Entry   // of a class
	members []*Entry // of a type or an enum
	pkg     string   // the name of its Go package

	goNames []string // the first is the usual one
	global  bool     // its Go names are the package's, not a type's
	source  []string // the Go declarations
	notes   []string
	prose   []string // its keys in [Prose], of which the first with any text counts
	link    string
}

// String returns the engine's name, such as Node.add_child.
func (e *Entry) String() string {
	if e.owner == nil {
		return e.name
	}
	return e.owner.name + "." + e.name
}

// An Index holds every entry.
type Index struct {
	api *api.Description
	top []*Entry // the types and the globals
}

// NewIndex indexes the API that this version of gdbridge has.
func NewIndex() *Index {
	x := &Index{api: api.Load()}
	x.addClasses()
	x.addBuiltins()
	x.addGlobals()
	return x
}

// add makes e a member of owner, or a global if that is nil.
func (x *Index) add(owner, e *Entry) *Entry {
	if e.owner = owner; owner == nil {
		x.top = append(x.top, e)
		return e
	}
	if e.pkg == "" {
		e.pkg = owner.pkg
	}
	owner.members = append(owner.members, e)
	return e
}

func (x *Index) scope(pkg string) api.Scope {
	return api.Scope{Description: x.api, Package: pkg, Qualify: func(other string) string {
		if other == pkg {
			return ""
		}
		return path.Base(other)
	}}
}

// function is what decides the Go declarations of one of the engine's methods.
type function struct {
	*api.Method

	goName, receiver, subject string // The receiver is like "o *Node".
	checked                   bool
}

func (fn function) declaration(s api.Scope, goName string, arguments []api.Argument) string {
	if fn.receiver != "" {
		goName = "(" + fn.receiver + ") " + goName
	}
	return "func " + goName + s.Signature(fn.Method, arguments, fn.subject, fn.checked)
}

// declare gives e each form of fn, and what the description says of them.
func (e *Entry) declare(s api.Scope, fn function) {
	forms := fn.Forms(fn.goName)
	for _, form := range forms {
		e.goNames, e.source = append(e.goNames, form.GoName), append(e.source, fn.declaration(s, form.GoName, fn.Arguments[:form.Count]))
	}
	var defaults []string
	for _, a := range fn.Arguments[forms[0].Count:] {
		defaults = append(defaults, api.ArgumentName(a)+" = "+s.DefaultName(a))
	}
	if len(defaults) > 0 {
		e.note("Defaults: " + strings.Join(defaults, ", ") + ".")
	}
	e.note(s.NilResult(fn.Method))
	e.global = fn.receiver == ""
}

func (e *Entry) note(sentence string) {
	if sentence != "" && !slices.Contains(e.notes, sentence) {
		e.notes = append(e.notes, sentence)
	}
}
