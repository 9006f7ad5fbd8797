package classdb

import (
	"reflect"

	"github.com/gdbridge/gdbridge/variant"
)

// Class describes a Go class. P points to a struct whose first field is its embedded parent. (With the struct itself
// as the parameter, the compiler would generate all its inherited methods a second time.)
//
// Class and its parts are written by generated glue, always with keyed fields. Later releases may add fields,
// whose zero values keep today's behaviour. After [Register], a description must not be changed.
type Class[P any] struct {
	// Format is the version of the glue. This release writes and reads format 1.
	Format int
	Name   string // in the engine
	Doc    string
	Icon   string   // a resource path
	Was    []string // earlier names, which saved files may still use
	New    func() P // returns a new zero struct
	// Script is the res:// path of the file, for [RegisterScript].
	Script string

	Tool      bool // its code runs in the editor too
	Abstract  bool // only Go classes can extend it, and nothing can create it
	Virtual   bool // the editor does not offer to create it, but scripts can extend it
	Internal  bool // scripts and the editor cannot name it
	Editor    bool // it exists only in editor builds of the engine
	Singleton bool // one instance is registered under the class's name
	Batch     bool // it asks for one crossing a frame for the process callbacks of all its instances

	Hooks      Hooks[P]
	Overrides  []Method[P] // of the engine's virtuals
	Methods    []Method[P]
	Properties []Property[P]
	Children   []Child[P]
	Loads      []Load[P]
	Signals    []Signal[P]
	Virtuals   []VirtualMethod[P]
	Enums      []Enum
	Constants  []Constant
}

// Hooks holds those of these methods that a class declares itself. Unlike an engine virtual, a hook is called for
// every class in an object's ancestry that has it.
type Hooks[P any] struct {
	// OnInit runs when the object is created, parents first. What it stores in properties are their defaults.
	OnInit func(P)
	// OnPredelete runs before the object is freed, children first.
	OnPredelete func(P)
	// OnNotification receives every notification: parents first, or children first when the engine reverses it.
	OnNotification func(self P, what int64)
	// OnToString gives the object's text in scripts. Only the most derived one runs.
	OnToString func(P) string
	// OnGet reads a dynamic property and reports whether there is one of that name. Children are asked first.
	OnGet func(self P, name string) (any, bool)
	// OnSet writes a dynamic property and reports whether there is one of that name. Children are asked first.
	OnSet func(self P, name string, value variant.Variant) bool
	// OnGetPropertyList lists the dynamic properties.
	OnGetPropertyList func(P) []PropertyInfo
	// OnValidateProperty may change how any property is shown or stored. Parents run first.
	OnValidateProperty func(self P, property *PropertyInfo)
	// OnPropertyGetRevert gives the value that the inspector reverts to, if there is one. Children are asked first.
	OnPropertyGetRevert func(self P, name string) (any, bool)
}

// Param describes a parameter, a result or the value of a property. The zero Param means that there is none.
type Param struct {
	Name  string
	Type  reflect.Type
	Enum  string // the engine's name for an integer's enum, such as "Player.State", or for one that a container holds
	Flags bool   // Enum is a bitfield
	// Default, if not nil, is a func() Type. It is called each time that the argument is left out.
	Default any
}

// Method describes a method that the engine calls.
type Method[P any] struct {
	Name     string
	Doc      string
	Hash     uint32 // of an override: the engine's hash of the virtual's signature
	Static   bool   // Call's receiver is nil
	Replaces bool   // it takes the place of a Go ancestor's method of the same name and signature
	Params   []Param
	Variadic bool // the last of Params stands for any number of arguments
	Result   Param
	RPC      *RPC
	// Remote is the Go method's expression, if peers can call it or the method that it replaces. [godot.RPC0] knows it by that.
	Remote any
	// Call reads the arguments with [Arg] and [Rest], calls the Go method, and passes its result to [Return].
	Call func(P, Call)
}

// RPC says how other peers may call a method.
type RPC struct {
	AnyPeer   bool // not only the node's multiplayer authority
	CallLocal bool
	Transfer  string // "reliable", "unreliable" or "unreliable_ordered"
	Channel   int
}

// Property describes a property or, if Usage says so, a heading in the inspector.
type Property[P any] struct {
	Name       string
	Doc        string
	Was        []string // earlier names, which saved files may still use
	Field      string   // the Go field, in which a placeholder in the editor shows the value to tool classes
	Value      Param
	Hint       int64 // a godot.PropertyHint; 0 for the one that follows from the type
	HintString string
	Usage      int64  // godot.PropertyUsageFlags
	Required   bool   // the editor warns while it is null or empty
	Button     string // the method that a tool button calls; such a property has no Value, Get or Set
	// Get and Set are as Method.Call. Set is nil for a read-only property.
	Get, Set func(P, Call)
}

// Child describes a field that is set to a node just before the object is ready.
type Child[P any] struct {
	Name     string // of the Go field
	Path     string
	Optional bool
	Field    func(P) any // returns the field's address
}

// Signal describes a field whose type is one of godot.Signal0 to godot.Signal5.
type Signal[P any] struct {
	Name   string
	Doc    string
	Params []Param
	Field  func(P) any // returns the field's address
}

// VirtualMethod describes a [Virtual] field.
type VirtualMethod[P any] struct {
	Name   string
	Doc    string
	Params []Param
	Result Param
	Field  func(P) any // returns the field's address
	// Stub returns a function of the field's type that passes its arguments to [Invoke].
	Stub func(Script) any
}

// Enum describes an enum or a bitfield.
type Enum struct {
	Name   string
	Doc    string
	Flags  bool
	Values []Constant
}

// Constant describes a named integer.
type Constant struct {
	Name  string
	Doc   string
	Value int64
}
