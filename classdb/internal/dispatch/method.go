// Package dispatch runs Go methods for the engine: typed calls, Variant calls and virtuals.
package dispatch

import (
	"cmp"
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// A Thunk unpacks a Frame into a call of one Go method. self is nil for a static one.
type Thunk func(self *objects.Wrapped, f Frame)

// A Param is one parameter of a Method.
type Param struct {
	*codec.Codec

	Name    string
	Default any // nil, or a func() of the codec's Go type
}

// A Method is a Go method that the engine can call.
type Method struct {
	Name     string // for messages, such as "Player.take_damage"
	Thunk    Thunk
	Params   []Param
	Variadic bool         // The last Param is for all further arguments.
	Result   *codec.Codec // nil for none
	Static   bool
	Virtual  bool
	Script   *objects.Class // the script that it belongs to, or nil for a class: see GiveTo
	Sets     string         // the property of which it is the setter, if any

	alias        *alias // If set, the rest is only for Skip.
	required     int
	zero         unsafe.Pointer // The result's zero value.
	replacements map[*objects.Class]Thunk
	native       plan
	boxed        plan
}

// A plan is a Method in one of the engine's two calling conventions.
type plan struct {
	method *Method
	// Bit i is set if argument i, and plainResult if the result, needs only to be copied.
	plainArgs   uint64
	plainResult bool
	// The same for a Variant call, in which the value must also fit inside the Variant.
	inlineArgs   uint64
	inlineResult abi.Type
	boxed        bool
	caller       codec.Caller
	// assignment is the Set that waits for the outcome. Only a copy of the plan for that one call has it.
	assignment *call.Assignment
}

// methods is indexed by ID. It grows only while the library's init functions run, so reading it needs no lock.
var methods = []*Method{nil}

// Add makes m callable, and returns the ID by which the engine is to call it.
func Add(m *Method) uintptr {
	m.native, m.boxed = plan{method: m}, plan{method: m, boxed: true}
	if m.Virtual {
		m.native.caller = codec.Virtual
	}
	for i, p := range m.Params[:m.Fixed()] {
		if p.Kind == codec.Plain {
			m.native.plainArgs |= 1 << i
		}
		if p.FitsVariant() {
			m.boxed.inlineArgs |= 1 << i
		}
		if p.Default == nil {
			m.required = i + 1
		}
	}
	if m.Result != nil {
		m.native.plainResult = m.Result.Kind == codec.Plain
		if m.Result.FitsVariant() {
			m.boxed.inlineResult = m.Result.Type
		}
		m.zero = reflect.New(m.Result.GoType).UnsafePointer()
	}
	methods = append(methods, m)
	return uintptr(len(methods) - 1)
}

// Count returns how many IDs Add has given out.
func Count() int { return len(methods) }

// GiveTo makes the methods that were added since Count returned first those of a script.
func GiveTo(script *objects.Class, first int) {
	for _, m := range methods[first:] {
		m.Script = script
	}
}

// Fixed returns the number of parameters before the variadic one.
func (m *Method) Fixed() int {
	if m.Variadic {
		return len(m.Params) - 1
	}
	return len(m.Params)
}

// Replace makes instances of class and its descendants run thunk instead. Registering it with the engine as the
// child's method would not do: a typed script binds its calls by the declared type.
func (m *Method) Replace(class *objects.Class, thunk Thunk) {
	if m.replacements == nil {
		m.replacements = map[*objects.Class]Thunk{}
	}
	m.replacements[class] = thunk
}

func (m *Method) replacementFor(self *objects.Wrapped) Thunk {
	for c := cmp.Or(objects.ClassOf(self).Script, objects.ClassOf(self)); c.Go != nil; c = c.Parent {
		if thunk := m.replacements[c]; thunk != nil {
			return thunk
		}
	}
	return m.Thunk
}

// setterPlan returns the plan for one call of a setter.
func (m *Method) setterPlan(instance uint64) *plan {
	a := call.ClaimAssignment(instance, m.Sets)
	if a == nil {
		return &m.boxed
	}
	p := m.boxed
	p.assignment = a
	return &p
}

// refuse gives err to the Set that waits, if one does.
func (p *plan) refuse(err error) {
	if p.assignment != nil {
		p.assignment.Err = err
	}
}
