// Package classinfo describes Go classes to the editor: as help pages, and as the outline by which two builds are compared.
package classinfo

// Class is a Go class in the engine's terms.
type Class struct {
	Name, Parent, Doc string
	Script            string // The file, if it is a script.
	Tool, Internal    bool
	Was               []string // Its old names, which the engine has as its ancestors.
	Overrides         []string // Its own and its Go ancestors'.

	Properties []Property
	Methods    []Method
	Signals    []Method
	Constants  []Constant
}

// Type is a type as the help writes it, such as "int" or "Node[]". The zero Type is void.
type Type struct {
	Name  string
	Enum  string
	Flags bool
}

// Property is a property.
type Property struct {
	Name, Doc string
	Type      Type
	Hint      string // What else decides how the inspector shows it.
}

// Method is a method or a signal.
type Method struct {
	Name, Doc  string
	Qualifiers string // Such as "static".
	Params     []Param
	Result     Type
}

// Param is a parameter.
type Param struct {
	Name string
	Type Type
}

// Constant is a named integer, alone or in an enum.
type Constant struct {
	Name, Doc string
	Value     int64
	Enum      string
	Flags     bool
}
