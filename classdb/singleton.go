package classdb

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// Singleton returns the one instance of a class marked `//gd:class singleton`. The library owns it: do not free it.
// It is safe for concurrent use.
//
// It panics if T is not such a class, or if the instance does not exist: before start-up, and in the editor unless
// the class is also a tool. Singletons are created in the order of their registration.
func Singleton[T any]() *T { return (*T)(unsafe.Pointer(singletonOf(reflect.TypeFor[T]()))) }

func singletonOf(t reflect.Type) *instance {
	var c *class
	if object, err := objects.ClassFor(t); err == nil {
		c = recordOf(object)
	}
	switch {
	case c == nil || !c.Singleton:
		panic(fmt.Errorf("classdb.Singleton: %v is not a singleton: put //gd:class singleton above it", t))
	case c.singleton == nil:
		panic(fmt.Errorf("classdb.Singleton: %s does not exist yet: use it once the scene level is initialised, and not in a singleton's OnInit", c.Name))
	case objects.ClassOf(c.singleton) != c.object:
		panic(fmt.Errorf("classdb.Singleton: %s does not run in the editor: write //gd:class singleton tool", c.Name))
	}
	return c.singleton
}
