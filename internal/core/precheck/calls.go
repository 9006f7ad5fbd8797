package precheck

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A Receiver is what a method is called on: an object, or else a built-in value. The zero Receiver is for a global function.
type Receiver struct {
	Object uintptr
	Class  *objects.Class
	Value  abi.Variant

	hops int // How many methods such as Object.call have passed the call on.
}

func receiverAt(object uintptr, hops int) Receiver {
	return Receiver{Object: object, Class: classOf(object), hops: hops}
}

// maxHops ends the chain that an Array of arguments to callv makes by containing itself.
const maxHops = 64

var errEndless = fmt.Errorf("%w: a call is passed on more than %d times: see that its arguments do not contain themselves", codec.ErrRange, maxHops)

// Call returns an error if r's method of that name must not be called with args. An unknown method is the engine's to report.
func (r Receiver) Call(method string, args []abi.Variant) error {
	if r.hops++; r.hops > maxHops {
		return errEndless
	}
	var s *signature
	switch {
	case r.Class == nil:
		s = builtins()[builtinMethod{r.Value.Type, method}]
	case method == "free":
		return r.free(args)
	default:
		s = methodsOf(r.Class)[method]
	}
	if s == nil {
		return nil
	}
	err := s.check(func() string { return r.name() + "." + method }, args)
	if err == nil && s.inside != nil {
		err = s.inside(r, args)
	}
	if err != nil && r.Class != nil && r.scripted(method) {
		return nil
	}
	return err
}

func (r Receiver) name() string {
	if r.Class == nil {
		return r.Value.Type.Name()
	}
	return r.Class.Name
}

var errFreeCounted = errors.New("a RefCounted ends with its last reference: drop it")

func (r Receiver) free(args []abi.Variant) error {
	if r.Class.RefCounted {
		return fmt.Errorf("%s.free: %w", r.name(), errFreeCounted)
	}
	return new(signature).check(func() string { return r.name() + ".free" }, args)
}

// scripted reports whether a script's function takes the place of the engine's method: one of the object's script, or
// a static one of the script that the object is.
func (r Receiver) scripted(method string) bool {
	name := text.Name(method)
	if uint8(shim.Call(abi.FnObjectHasScriptMethod, r.Object, uintptr(unsafe.Pointer(&name)))) != 0 {
		return true
	}
	if !isClass(r.Object, "Script") {
		return false
	}
	list := value.Words{bind.ScriptGetScriptMethodList.Call(r.Object).Words[0]}
	defer value.Destroy(abi.TypeArray, list)
	return slices.ContainsFunc(elements(list), func(info abi.Variant) bool {
		return field(info, "flags").Data[0]&uint64(abi.MethodFlagStatic) != 0 && textOf(field(info, "name")) == method
	})
}

// Set returns an error if v does not suit the setter of an engine class's property.
func Set(class *objects.Class, property string, v *abi.Variant) error {
	key := classProperty{class.Native, property}
	p, ok := setters.load(key)
	if !ok && classDB() != 0 {
		p = setterParam(class.Native, property)
		setters.store(key, p)
	}
	return p.check(v)
}

type classProperty struct {
	class *objects.Class
	name  string
}

var setters cache[classProperty, param]

// setterParam returns the zero param, which takes anything, if the engine's class has no such setter.
func setterParam(class *objects.Class, property string) param {
	name := class.Name
	setter := bind.ClassDBClassGetPropertySetter.Call(classDB(), unsafe.Pointer(&name), unsafe.Pointer(&property))
	method := text.FromResult(&setter)
	if method == "" {
		return param{}
	}
	s := methodsOf(class)[method]
	if s == nil || len(s.params) == 0 {
		return param{}
	}
	// A setter that several properties share takes an index first.
	return s.params[max(s.required, 1)-1]
}

// Static is Call for a built-in type's method that has no receiver.
func Static(t abi.Type, method string, args []abi.Variant) error {
	if s := builtins()[builtinMethod{t, method}]; s != nil {
		return s.check(func() string { return s.name }, args)
	}
	return nil
}
