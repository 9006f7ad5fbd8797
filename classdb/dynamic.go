package classdb

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/variant"
)

func nameAt(p unsafe.Pointer) string { return text.Read(abi.TypeStringName, *(*uint64)(p)) }

func setDynamic(handle uint64, name unsafe.Pointer, raw *abi.Variant) (handled bool) {
	withAny(handle, func(c *class, self *instance) {
		property := nameAt(name)
		if c.wants&abi.FeatureSet != 0 {
			var value variant.Variant
			codec.Check(codec.Natural(abi.TypeNil).FromVariant(raw, codec.Target(&value)))
			handled = c.offer(self, property, value)
		}
		if !handled && mode.Debug() {
			c.watchSet(self, property)
		}
	})
	return handled
}

// offer gives a value to the placeholder, or else to the youngest class whose OnSet takes it.
func (c *class) offer(self *instance, name string, value variant.Variant) (handled bool) {
	if c.savesOldNames() {
		c.noteOldName(self, name, value)
	}
	if p := placeholderAt(objects.Handle(self)); p != nil {
		defer c.refreshWarnings(asNode(self), name)
		return p.set(name, value)
	}
	for _, a := range slices.Backward(c.hooked(self)) {
		if a.Hooks.OnSet != nil && !handled {
			a.guard("OnSet", func() { handled = a.Hooks.OnSet(self, name, value) })
		}
	}
	return handled
}

type lookup = func(*instance, string) (any, bool)

func getDynamic(handle uint64, name unsafe.Pointer, ret *abi.Variant) bool {
	if p := placeholderAt(handle); p != nil {
		return p.answer(nameAt(name), ret)
	}
	return ask(handle, name, ret, "OnGet", func(h *Hooks[*instance]) lookup { return h.OnGet })
}

func getRevert(handle uint64, name unsafe.Pointer, ret *abi.Variant) bool {
	return ask(handle, name, ret, "OnPropertyGetRevert", func(h *Hooks[*instance]) lookup { return h.OnPropertyGetRevert })
}

// ask finds the youngest class that has a value for the name, and stores that in ret unless ret is nil.
func ask(handle uint64, name unsafe.Pointer, ret *abi.Variant, hook string, pick func(*Hooks[*instance]) lookup) (found bool) {
	with(handle, func(c *class, self *instance) {
		for _, a := range slices.Backward(c.lineage) {
			var value any
			if fn := pick(&a.Hooks); fn != nil {
				a.guard(hook, func() { value, found = fn(self, nameAt(name)) })
			}
			if found && ret != nil {
				if err := codec.Of[any]().ReturnVariant(codec.Source(&value), ret); err != nil {
					fault.Error(fmt.Sprintf("%s.%s: the value for %s: %v", a.Name, hook, nameAt(name), err))
				}
				runtime.KeepAlive(value)
			}
			if found {
				return
			}
		}
	})
	return found
}

// listDynamic returns one block of C memory: the entries, and after them the texts that they point to.
func listDynamic(handle uint64) (first *abi.PropertyInfo, count uint32) {
	withAny(handle, func(c *class, self *instance) {
		all := c.dynamicProperties(self)
		if len(all) == 0 {
			return
		}
		n := uintptr(len(all))
		block := shim.C.Malloc(n * (unsafe.Sizeof(abi.PropertyInfo{}) + unsafe.Sizeof(infoTexts{})))
		if block == nil {
			panic(errors.New("out of memory for a property list"))
		}
		// The write barrier reads what a pointer held before, so that must not be garbage.
		clear(unsafe.Slice((*byte)(block), n*unsafe.Sizeof(abi.PropertyInfo{})))
		list := unsafe.Slice((*abi.PropertyInfo)(block), n)
		texts := unsafe.Slice((*infoTexts)(unsafe.Add(block, n*unsafe.Sizeof(abi.PropertyInfo{}))), n)
		for i := range all {
			list[i] = all[i].encode(&texts[i])
		}
		first, count = &list[0], uint32(n)
	})
	return first, count
}

func (c *class) dynamicProperties(self *instance) (all []PropertyInfo) {
	if p := placeholderAt(objects.Handle(self)); p != nil {
		return p.list()
	}
	for _, a := range c.hooked(self) {
		if a.Hooks.OnGetPropertyList != nil {
			a.guard("OnGetPropertyList", func() { all = append(all, a.checked(a.Hooks.OnGetPropertyList(self))...) })
		}
	}
	return all
}

// checked drops the entries whose type the engine would use as an index out of range.
func (c *class) checked(list []PropertyInfo) []PropertyInfo {
	return slices.DeleteFunc(slices.Clone(list), func(p PropertyInfo) bool { return !c.hasValidType(&p) })
}

func (c *class) hasValidType(p *PropertyInfo) bool {
	valid := p.Type >= 0 && p.Type < variant.Type(abi.TypeVariantMax)
	if !valid {
		fault.Error(fmt.Sprintf("%s: the property %s has type %d: use one of the variant.Type constants", c.Name, p.Name, int64(p.Type)))
	}
	return valid
}

func freeList(first *abi.PropertyInfo, count uint32) {
	defer fault.Recover("freeing a property list")
	for _, info := range unsafe.Slice(first, count) {
		(*infoTexts)(info.Name).drop()
	}
	shim.C.Free(unsafe.Pointer(first))
}

func validate(handle uint64, raw *abi.PropertyInfo) (changed bool) {
	withAny(handle, func(c *class, self *instance) {
		before := decodeInfo(raw)
		info := before
		if inEditor && mustSaveOldName(self, info.Name) {
			info.Usage |= godot.PropertyUsageStorage
		}
		for _, a := range c.hooked(self) {
			if a.Hooks.OnValidateProperty != nil {
				a.guard("OnValidateProperty", func() { a.Hooks.OnValidateProperty(self, &info) })
			}
		}
		if changed = info != before && c.hasValidType(&info); changed {
			info.assign(raw)
		}
	})
	return changed
}
