package fake

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// Fields is the Go value of the classes Stateful and Mortal.
type Fields struct {
	objects.Wrapped

	Number uintptr // Tests keep the object's ID here. A value that has lost its fields has 0.
	Next   [2]*objects.Wrapped
}

type (
	mortal   struct{ Fields }
	scripted struct{ Fields }
)

// The classes of the fake's objects.
var (
	Plain      = objects.ClassNamed("Object")
	RefCounted = objects.ClassNamed("RefCounted")
	Stateful   = goClass[Fields]("Stateful", false)
	Mortal     = goClass[mortal]("Mortal", true) // It has a destructor.
	Script     = script()
)

func script() *objects.Class {
	c := goClass[scripted]("Scripted", false)
	c.MakeScript(nil)
	return c
}

// Attach gives w's object a script, and sets the Number of its value.
func Attach(w *objects.Wrapped) *objects.Wrapped {
	s := objects.AttachScript(w, Script)
	objects.FinishScript(s)
	FieldsOf(s).Number = objects.Address(w)
	return s
}

func goClass[T any](name string, destructor bool) *objects.Class {
	g := &objects.GoClass{
		Type: reflect.TypeFor[T](), Init: func(*objects.Wrapped) {}, HasDestructor: destructor,
		Allocate: func() *objects.Wrapped { return (*objects.Wrapped)(unsafe.Pointer(new(T))) },
	}
	g.Registered.Store(true)
	c, err := objects.DefineGoClass(name, RefCounted, g)
	if err != nil {
		panic(err)
	}
	return c
}

// FieldsOf returns the fields of a value of a Go class, and nil for any other.
func FieldsOf(w *objects.Wrapped) *Fields {
	if objects.ClassOf(w).Go == nil {
		return nil
	}
	return (*Fields)(unsafe.Pointer(w))
}

// CreatePrivate makes a Stateful, and learns its Number behind the table's back. No other thread may create objects meanwhile.
func (e *Engine) CreatePrivate() *objects.Wrapped {
	w := objects.New(Stateful)
	e.mu.Lock()
	defer e.mu.Unlock()
	FieldsOf(w).Number = e.last
	return w
}

// Create makes an object as a program does, and sets its Number if it has one. It is not private.
func Create(c *objects.Class) *objects.Wrapped {
	w := objects.New(c)
	if f := FieldsOf(w); f != nil {
		f.Number = objects.Address(w)
	}
	return w
}
