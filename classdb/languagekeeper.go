//go:build !gdbridge_release

package classdb

// Where the editor can give an object no Go value for its script, the object gets a keeper instead. That is the engine's
// placeholder in its fallback mode, which takes any value under any name, shows none, and saves them all again.
// It needs no Go code, so it also carries every script's values through a reload.

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb/internal/saved"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/variant"
)

// keepers has the IDs of the objects that were given one, on any thread. Some may have died or changed their scripts since.
var keepers struct {
	sync.Mutex

	ids []int64
}

func noteKeeper(id int64) {
	keepers.Lock()
	defer keepers.Unlock()
	if len(keepers.ids) == cap(keepers.ids) {
		keepers.ids = slices.DeleteFunc(keepers.ids, func(id int64) bool { return !godot.IsInstanceIDValid(id) })
		keepers.ids = slices.Grow(keepers.ids, len(keepers.ids))
	}
	keepers.ids = append(keepers.ids, id)
}

// takeKeepers returns each ID once, and forgets them.
func takeKeepers() (ids []int64) {
	keepers.Lock()
	defer keepers.Unlock()
	ids, keepers.ids = keepers.ids, nil
	slices.Sort(ids)
	return slices.Compact(ids)
}

// OnIsPlaceholderFallbackEnabled is asked only by keepers.
func (*goScript) OnIsPlaceholderFallbackEnabled() bool { return true }

// newKeeper returns the engine's instance, which owner does not have yet.
func (s *goScript) newKeeper(owner *godot.Object) uintptr {
	defer runtime.KeepAlive(s)
	w := objects.Unwrap(owner)
	noteKeeper(int64(objects.ID(w)))
	s.asked.noteClass(owner.GetClass())
	return shim.Call(abi.FnPlaceholderScriptInstanceCreate, languageAddress(), objects.Address(objects.Unwrap(s)), objects.Address(w))
}

// keptScript returns the script for which owner has a keeper, or nil.
func keptScript(owner *godot.Object) *goScript {
	if owner == nil || scriptValueOf(owner) != nil {
		return nil
	}
	script, _ := variant.As[*godot.Script](owner.GetScript())
	s, _ := godot.Cast[goScript](script)
	return s
}

// A storedValue is one property of a script that a file would hold.
type storedValue struct {
	name  variant.StringName
	value variant.Variant
}

// keptValues returns what owner's keeper holds.
func keptValues(owner *godot.Object) (values []storedValue) {
	for _, entry := range owner.GetPropertyList() {
		info, _ := variant.As[map[string]any](variant.New(entry))
		if usage, _ := info["usage"].(int64); godot.PropertyUsageFlags(usage)&godot.PropertyUsageScriptVariable != 0 {
			name := variant.StringName(fmt.Sprint(info["name"]))
			if v, err := owner.Get(name); err == nil {
				values = append(values, storedValue{name, v})
			}
		}
	}
	return values
}

// filling is the script whose keeper the main thread is filling. It claims to have no defaults, or the keeper would
// drop the values that equal them, and save null for each.
var filling atomic.Pointer[goScript]

// keep replaces owner's instance of s with a keeper of these values.
func (s *goScript) keep(owner *godot.Object, values []storedValue) {
	infos, byName := variant.NewArray(), variant.NewDictionary()
	for _, v := range values {
		infos.Append(v.info().dictionary())
		byName.Set(v.name, v.value)
	}
	keeper := s.newKeeper(owner)
	filling.Store(s)
	defer filling.Store(nil)
	list, table := new(abi.Variant), new(abi.Variant)
	for out, v := range map[*abi.Variant]any{list: infos, table: byName} {
		borrowed, err := codec.AnyToVariant(v)
		codec.Check(err)
		*out = borrowed.Bits
	}
	// Sound: an Array or a Dictionary lies in its Variant, and both are kept alive below.
	shim.Call(abi.FnPlaceholderScriptInstanceUpdate, keeper, uintptr(unsafe.Pointer(&list.Data)), uintptr(unsafe.Pointer(&table.Data)))
	runtime.KeepAlive(infos)
	runtime.KeepAlive(byName)
	setScriptInstance(objects.Address(objects.Unwrap(owner)), keeper)
}

// info has the hints by which a scene saves nodes as their paths.
func (v storedValue) info() PropertyInfo {
	info := PropertyInfo{Name: string(v.name), Type: v.value.Type(), Usage: godot.PropertyUsageStorage | godot.PropertyUsageScriptVariable}
	switch x := v.value.Interface().(type) {
	case variant.Array:
		info.Hint, info.HintString = godot.PropertyHintTypeString, elementHint(x)
	case variant.Dictionary:
		info.Hint, info.HintString = godot.PropertyHintTypeString, elementHint(x.Keys())+";"+elementHint(x.Values())
	default:
		if isNode(v.value) {
			info.Hint = godot.PropertyHintNodeType
		}
	}
	return info
}

func elementHint(elements variant.Array) string {
	for _, element := range elements.All() {
		if isNode(element) {
			return fmt.Sprintf("%d/%d:Node", variant.TypeObject, godot.PropertyHintNodeType)
		}
	}
	return "0:"
}

func isNode(v variant.Variant) bool {
	node, _ := variant.As[*godot.Node](v)
	return node != nil
}

// keepNodeLists runs once the node's scene is whole. The engine sets a container of nodes only if it can first get the
// property, which a keeper cannot answer, so those are read from the scene here.
func keepNodeLists(id int64) {
	node, ok := godot.Cast[godot.Node](godot.InstanceFromID(id))
	if !ok {
		return
	}
	s := keptScript(node.AsObject())
	if s == nil {
		return
	}
	values := keptValues(node.AsObject())
	before := len(values)
	for name, v := range saved.Values(node) {
		_, err := node.Get(name)
		if err != nil && !slices.ContainsFunc(values, func(kept storedValue) bool { return kept.name == name }) {
			values = append(values, storedValue{name, withNodes(node, v)})
		}
	}
	if len(values) > before {
		s.keep(node.AsObject(), values)
	}
}

// withNodes returns v with the node in place of each path.
func withNodes(from *godot.Node, v variant.Variant) variant.Variant {
	switch x := v.Interface().(type) {
	case variant.NodePath:
		return variant.New(from.GetNodeOrNull(x))
	case variant.Array:
		out := variant.NewArray()
		for _, element := range x.All() {
			out.Append(withNodes(from, element))
		}
		return variant.New(out)
	case variant.Dictionary:
		out := variant.NewDictionary()
		for key, element := range x.All() {
			out.Set(withNodes(from, key), withNodes(from, element))
		}
		return variant.New(out)
	}
	return v
}
