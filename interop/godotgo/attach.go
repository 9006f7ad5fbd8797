package godotgo

import (
	"errors"
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/ffi"

	_ "github.com/gdbridge/gdbridge/classdb" // It registers the Go classes.
	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// ErrNotAttached is the error of a conversion before [Attach], or after the engine has let go of the library.
var ErrNotAttached = errors.New("gdbridge is not attached")

var attached atomic.Bool

// Attach starts gdbridge in a godot-go extension. Call it last in the entry
// point, after godot-go's Init, with the entry point's three arguments, and
// return its result. If that is false, it has logged why.
//
// godot-go's initializers then run after gdbridge has registered its classes,
// and its terminators before gdbridge unregisters them. By the time of the
// terminators, gdbridge has released the RefCounted objects that it held.
func Attach(getProcAddress, library, initialization unsafe.Pointer) bool {
	switch {
	case getProcAddress == nil || library == nil || initialization == nil || unsafe.Pointer(ffi.FFI.Library) != library:
		fault.Error("godotgo.Attach: godot-go is not initialised with these arguments: " +
			"call its Init first, and pass both the entry point's three arguments in order")
		return false
	case attached.Load():
		fault.Error("godotgo.Attach: gdbridge was already attached, and a Go library cannot start again: call it once, and restart Godot to reload")
		return false
	}
	minimumLevel := (*uint32)(initialization) // The struct's first field.
	theirs := *minimumLevel
	if !enter(getProcAddress, library, initialization) {
		return false
	}
	*minimumLevel = min(*minimumLevel, theirs)
	for level := gdextension.LevelCore; level <= gdextension.LevelEditor; level++ {
		chain(level)
	}
	attached.Store(true)
	return true
}

// chain gives godot-go the callbacks of a level, which the engine now makes to gdbridge alone.
func chain(level gdextension.Level) {
	// A terminator would unregister classes that a failed initializer never registered.
	var initialized bool
	gdextension.OnInit(level, func() {
		if level >= gdextension.LevelScene {
			defer refuseClashes(introduceClasses())
		}
		callAt(core.GDExtensionBindingInitializeLevel, level)
		initialized = true
	})
	gdextension.OnDeinit(level, func() {
		if initialized {
			callAt(core.GDExtensionBindingDeinitializeLevel, level)
		}
	})
}

// callAt infers L, a C type that only godot-go can name.
func callAt[L ~uint32](callback func(unsafe.Pointer, L), level gdextension.Level) {
	callback(nil, L(level))
}

func checkAttached(what string) error {
	if !attached.Load() || !gdextension.Loaded() {
		return fmt.Errorf("%s: %w: end godot-go's entry point with godotgo.Attach, and keep it as the entry_symbol", what, ErrNotAttached)
	}
	return nil
}
