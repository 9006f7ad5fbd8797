package gluegen

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// member is what every named thing has.
type member struct {
	name string // the engine's
	doc  string
	pos  token.Pos
}

// class is a //gd:class or //gd:script type. It mirrors classdb.Class.
type class struct {
	member

	kind   string // "class" or "script"
	path   string // of a script, from res://
	source *source
	object *types.TypeName
	fields *ast.StructType
	native *api.Class // the nearest engine ancestor
	parent *class     // nil if the parent is an engine class
	flags  map[string]bool
	icon   string
	was    []string // its old names

	resolved bool // the search for its parent has been made

	hooks      []string
	overrides  []*method
	methods    []*method
	properties []*property
	children   []*child
	loads      []preload
	signals    []*fieldFunc
	virtuals   []*fieldFunc
	enums      []*enum
	constants  []constant
}

func (c *class) editorOnly() bool { return c.flags["editor"] }

// outcome is what a function returns.
type outcome int

const (
	returnsNothing outcome = iota
	returnsValue           // a lone error is a value too: an Error code
	returnsValueOrError
)

type signature struct {
	params   []param
	variadic bool // the last parameter's type is then that of one element
	result   types.Type
	outcome  outcome
	task     types.Type // of a first parameter that is a task, which params leaves out
}

type param struct {
	name     string // the engine's
	goName   string
	typ      types.Type
	fallback *expression // the default value
}

type method struct {
	member
	signature

	fn       *types.Func
	static   bool
	replaces bool   // it overrides a method of a Go ancestor
	hash     uint32 // of an engine virtual
	rpc      *rpc
}

type rpc struct {
	anyPeer, callLocal bool
	transfer           string
	channel            int
}

// property is a property, or a heading in the inspector if it has no type.
type property struct {
	member

	was            []string // its old names
	field          string   // empty if the property is computed
	typ            types.Type
	hint           hint
	usage          int64
	getter, setter string
	setterFails    bool
	required       bool
	button         string // the method that a tool button calls
}

type hint struct {
	kind int64
	text string
}

// child is a field bound to a child node.
type child struct {
	field, path string
	optional    bool
}

// fieldFunc is a signal or a declared virtual: a field that stands for a function.
type fieldFunc struct {
	member
	signature

	field string
}

type enum struct {
	member

	qualified string // such as Player.State
	flags     bool
	values    []constant
}

type constant struct {
	member

	label string // in the inspector
	value int64
}
