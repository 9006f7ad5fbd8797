package classdb

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// Load describes a field that is set to a resource before OnInit runs.
type Load[P any] struct {
	Name  string // of the Go field
	Path  string
	Field func(P) any // returns the field's address
}

type loadField struct {
	offset      uintptr
	label, path string
	codec       *codec.Codec
	resource    godot.Preloaded[godot.Resource]
}

// load fills in the load= fields. One that fails is reported, and stays nil.
func (f *fields) load(self *instance) {
	for i := range f.loads {
		f.loads[i].fill(self)
	}
}

func (l *loadField) fill(self *instance) {
	defer fault.Recover(l.label)
	if err := l.codec.StoreObject(objects.Unwrap(l.resource.Get()), unsafe.Add(unsafe.Pointer(self), l.offset)); err != nil {
		fault.Error(fmt.Sprintf("%s: load %s: %v: change the path or the field's type", l.label, l.path, err))
	}
}
