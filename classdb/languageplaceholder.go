//go:build !gdbridge_release

package classdb

// In the editor, a script that is not a tool has the placeholders of a class: see placeholder.go. Where there can be
// no Go value at all, the object gets a keeper instead. That is the engine's placeholder in its fallback mode, which
// takes any value under any name, shows none, and saves them all again.

import (
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/variant"
)

// OnIsPlaceholderFallbackEnabled is asked only by keepers.
func (*goScript) OnIsPlaceholderFallbackEnabled() bool { return true }

func (s *goScript) OnPlaceholderInstanceCreate(owner *godot.Object) unsafe.Pointer {
	if s.record != nil {
		if made := s.record.newScriptInstance(s.record.placeholders.object, owner, s.AsScript()); made != nil {
			return made
		}
	} else if !s.draft.Load() && !s.warned.Swap(true) {
		fault.At(runtime.Frame{Function: scriptType, File: s.GetPath()}, true,
			"gdbridge: "+notInLibrary(s.GetPath())+". Until then, the editor keeps the script's saved values and does not show them.")
	}
	return s.newKeeper(owner)
}

func (s *goScript) newKeeper(owner *godot.Object) unsafe.Pointer {
	defer runtime.KeepAlive(s)
	address := shim.Call(abi.FnPlaceholderScriptInstanceCreate, languageAddress(), objects.Address(objects.Unwrap(s)), objects.Address(objects.Unwrap(owner)))
	return *(*unsafe.Pointer)(unsafe.Pointer(&address)) // Sound: it is the engine's memory.
}

// defaultOf returns what a new object has in a stored or shown property. A game asks only when it saves, and then saves all.
func (s *goScript) defaultOf(name variant.StringName) (v variant.Variant, found bool) {
	if s.record == nil || s.record.placeholders == nil {
		return v, false
	}
	ps := s.record.placeholders
	i, found := ps.index[string(name)]
	if !found || !hasDefault(ps.declared[i]) {
		return v, false
	}
	return unshared(s.record.learnDefaults().declared[i]), true
}

func (s *goScript) OnHasPropertyDefaultValue(name variant.StringName) bool {
	_, found := s.defaultOf(name)
	return found
}

func (s *goScript) OnGetPropertyDefaultValue(name variant.StringName) variant.Variant {
	v, _ := s.defaultOf(name)
	return v
}
