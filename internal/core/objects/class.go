package objects

import (
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// A Class is an engine class or a Go class. There is one for each name.
type Class struct {
	Name       string
	Parent     *Class
	Native     *Class // The nearest class that is not a Go class of this library; maybe itself.
	RefCounted bool
	Node       bool
	Go         *GoClass // nil for the engine's classes.

	slotFlags    uint32
	name         atomic.Uint64
	instantiable atomic.Bool
}

// GoClass is what the manager needs to know about a class written in Go.
type GoClass struct {
	Type     reflect.Type    // The struct.
	Allocate func() *Wrapped // Returns the start of a new zero value of Type.
	// Init sets up a new value and runs its OnInit. It must not let a panic out.
	Init          func(*Wrapped)
	Abstract      bool
	HasDestructor bool        // It wants to hear of its predelete.
	Registered    atomic.Bool // The engine knows the class now.
	Data          any         // The registry's own record.

	cyclic func() bool
}

var (
	classesByName   sync.Map // string to *Class
	classesByType   sync.Map // reflect.Type to *Class
	classesByEngine sync.Map // StringName to *Class
)

func define(name string, parent *Class, goClass *GoClass) *Class {
	c := &Class{Name: name, Parent: parent, Go: goClass}
	c.Native = c
	if parent != nil {
		c.RefCounted, c.Node, c.slotFlags = parent.RefCounted, parent.Node, parent.slotFlags
	}
	switch {
	case goClass != nil:
		c.Native = parent.Native
	case name == "RefCounted":
		c.RefCounted = true
	case name == "Node":
		c.Node, c.slotFlags = true, abi.SlotTree
	case name == "SceneTree":
		c.slotFlags = abi.SlotTree | abi.SlotSceneTree
	}
	first, _ := classesByName.LoadOrStore(name, c)
	return first.(*Class)
}

// DefineGoClass records a Go class. It needs no engine.
func DefineGoClass(name string, parent *Class, g *GoClass) (*Class, error) {
	g.cyclic = sync.OnceValue(func() bool { return fieldsReachObjects(g.Type, map[reflect.Type]bool{}) })
	c := define(name, parent, g)
	if c.Go != g {
		return nil, fmt.Errorf("the class name %s is already taken: rename the type %v", name, g.Type)
	}
	classesByType.Store(g.Type, c)
	return c, nil
}

// IsClassType reports whether the struct type t starts with a Wrapped.
func IsClassType(t reflect.Type) bool {
	for t.Kind() == reflect.Struct && t != reflect.TypeFor[Wrapped]() {
		parent, _, ok := embedded(t)
		if !ok {
			return false
		}
		t = parent
	}
	return t.Kind() == reflect.Struct
}

// embedded returns what t embeds at its start and, for an engine class, the name in its marker field.
func embedded(t reflect.Type) (parent reflect.Type, engineName string, ok bool) {
	for i := range min(t.NumField(), 2) {
		f := t.Field(i)
		if f.Anonymous && f.Offset == 0 {
			return f.Type, engineName, true
		}
		engineName = f.Tag.Get("class")
	}
	return nil, "", false
}

// ClassFor returns the class of the struct type t: an engine class, or a Go class that is defined.
func ClassFor(t reflect.Type) (*Class, error) {
	// A type is one pointer, in the second word of its interface.
	address := (*[2]uintptr)(unsafe.Pointer(&t))[1]
	place := &quickClasses[address/32%uintptr(len(quickClasses))]
	if quick := place.Load(); quick != nil && quick.address == address {
		return quick.class, nil
	}
	c, err := findClass(t)
	if err == nil && place.Load() == nil {
		place.Store(&classAt{address, c})
	}
	return c, err
}

type classAt struct {
	address uintptr
	class   *Class
}

// quickClasses spares New and Cast the hashing of classesByType. The first type to want a place keeps it.
var quickClasses [509]atomic.Pointer[classAt]

func findClass(t reflect.Type) (*Class, error) {
	if c, ok := classesByType.Load(t); ok {
		return c.(*Class), nil
	}
	var parentType reflect.Type
	var name string
	if t.Kind() == reflect.Struct {
		parentType, name, _ = embedded(t)
	}
	if name == "" {
		return nil, fmt.Errorf("%v is not a registered class: put //gd:class above it and run `gdbridge build`", t)
	}
	var parent *Class
	if parentType != reflect.TypeFor[Wrapped]() {
		var err error
		if parent, err = ClassFor(parentType); err != nil {
			return nil, err
		}
	}
	c := define(name, parent, nil)
	classesByType.Store(t, c)
	return c, nil
}

// coreSingletons exist before the ClassDB singleton does, and after it is gone.
var coreSingletons = map[string]bool{"Engine": true, "OS": true, "Time": true, "ProjectSettings": true, "RefCounted": true}

// ClassNamed returns the class of that name, asking the engine for ancestors that Go has not met.
func ClassNamed(name string) *Class {
	if c, ok := classesByName.Load(name); ok {
		return c.(*Class)
	}
	if name == "Object" {
		return define(name, nil, nil)
	}
	parent := "Object"
	if coreSingletons[name] {
		return define(name, ClassNamed(parent), nil)
	}
	if askClassDB("class_exists", 2619796661, name, 1).Words[0] != 0 {
		parent = text.FromResult(askClassDB("get_parent_class", 1965194235, name, abi.ArgStringName))
	}
	return define(name, ClassNamed(parent), nil)
}

// Is reports whether c is base or descends from it.
func (c *Class) Is(base *Class) bool {
	for ; c != nil; c = c.Parent {
		if c == base {
			return true
		}
	}
	return false
}

// EngineName returns the class's StringName, which lasts until exit.
func (c *Class) EngineName() uint64 {
	name := c.name.Load()
	if name == 0 {
		name = text.Name(c.Name)
		c.name.Store(name)
	}
	return name
}

func (c *Class) checkInstantiable() error {
	switch {
	case c.Go != nil && c.Go.Abstract:
		return fmt.Errorf("%s is abstract: create a class that extends it", c.Name)
	case c.Go != nil && !c.Go.Registered.Load():
		return fmt.Errorf("%s is not registered with the engine at this point: create it after the scene level is initialised", c.Name)
	case c.Native.instantiable.Load():
		return nil
	case askClassDB("class_exists", 2619796661, c.Native.Name, 1).Words[0] == 0:
		return fmt.Errorf("this build of the engine has no class %s: editor classes exist only in the editor", c.Native.Name)
	case askClassDB("can_instantiate", 2619796661, c.Native.Name, 1).Words[0] == 0:
		return fmt.Errorf("the engine does not let %s be created directly: create a subclass, or get one from the engine", c.Native.Name)
	}
	c.Native.instantiable.Store(true)
	return nil
}

func askClassDB(method string, hash uintptr, class string, result uint8) *abi.Result {
	names := [2]uint64{text.Name("ClassDB"), text.Name(method)}
	self := shim.Call(abi.FnGlobalGetSingleton, uintptr(unsafe.Pointer(&names[0])))
	bind := shim.Call(abi.FnClassdbGetMethodBind, uintptr(unsafe.Pointer(&names[0])), uintptr(unsafe.Pointer(&names[1])), hash)
	return shim.Once(&abi.Method{Target: bind, Result: result, Count: 1, Args: [abi.MaxArgs]uint8{abi.ArgStringName}},
		self, unsafe.Pointer(&class))
}

func classOfObject(object uintptr) *Class {
	var name uint64
	shim.Call(abi.FnObjectGetClassName, object, shim.C.Library(), uintptr(unsafe.Pointer(&name)))
	defer text.Drop(abi.TypeStringName, name)
	if c, ok := classesByEngine.Load(name); ok {
		return c.(*Class)
	}
	c := ClassNamed(text.Read(abi.TypeStringName, name))
	classesByEngine.Store(c.EngineName(), c)
	return c
}
