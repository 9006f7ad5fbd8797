//go:build !gdbridge_release

package classdb

// In the editor, a script that is not a tool has the placeholders of a class: see placeholder.go.

import (
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/variant"
)

func (s *goScript) OnPlaceholderInstanceCreate(owner *godot.Object) unsafe.Pointer {
	if made := s.attachInEditor(owner, false); made != nil {
		return made
	}
	if id := int64(objects.ID(objects.Unwrap(owner))); objects.ClassOf(objects.Unwrap(owner)).Node {
		variant.NewCallable(func() { keepNodeLists(id) }).CallDeferred()
	}
	return shim.Pointer(s.newKeeper(owner))
}

// attachInEditor gives owner a Go value, which is real for a tool or if that is asked for. It returns nil after it has said why not.
func (s *goScript) attachInEditor(owner *godot.Object, wantReal bool) unsafe.Pointer {
	c := s.record
	switch {
	case c == nil && !s.draft.Load() && !s.warned.Swap(true):
		fault.At(runtime.Frame{Function: scriptType, File: s.GetPath()}, true,
			"gdbridge: "+notInLibrary(s.GetPath())+". Until then, the editor keeps the script's saved values and does not show them.")
		return nil
	case c == nil:
		return nil
	case wantReal || c.Tool:
		return c.newScriptInstance(c.object, owner, s.AsScript())
	}
	return c.newScriptInstance(c.placeholders.object, owner, s.AsScript())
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
	return found && filling.Load() != s
}

func (s *goScript) OnGetPropertyDefaultValue(name variant.StringName) variant.Variant {
	v, _ := s.defaultOf(name)
	return v
}
