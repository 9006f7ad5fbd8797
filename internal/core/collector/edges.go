package collector

// What an object holds through the engine. The collector reads it through raw
// Variants, because making Go values of what it meets would keep them alive.

import (
	"strings"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A place is a script variable or a metadata entry.
type place struct {
	name string
	meta bool
}

// invoke calls a method and lends use the result, which is null if the call failed.
func invoke(self *abi.Variant, method string, use func(*abi.Variant), args ...abi.Variant) {
	f := codec.Frame{Self: *self, Name: text.Name(method)}
	shim.Call(abi.FnVariantCall, uintptr(unsafe.Pointer(&f.Self)), uintptr(unsafe.Pointer(&f.Name)),
		f.Pointers(args), uintptr(len(args)), uintptr(unsafe.Pointer(&f.Result)), uintptr(unsafe.Pointer(&f.Error)))
	defer value.Drop(&f.Result)
	if use != nil {
		use(&f.Result)
	}
}

// ask returns a method's result as a T, which must hold no engine value, or else the zero T.
func ask[T any](self *abi.Variant, method string, args ...abi.Variant) (result T) {
	invoke(self, method, func(v *abi.Variant) { _ = codec.Of[T]().FromVariant(v, unsafe.Pointer(&result)) }, args...)
	return result
}

func withName(name string, use func(abi.Variant)) {
	word := text.New(abi.TypeStringName, name)
	defer text.Drop(abi.TypeStringName, word)
	use(abi.Variant{Type: abi.TypeStringName, Data: [2]uint64{word}})
}

func entry[T any](dictionary *abi.Variant, key string) (result T) {
	withName(key, func(name abi.Variant) { result = ask[T](dictionary, "get", name) })
	return result
}

func each(array *abi.Variant, use func(*abi.Variant)) {
	if array.Type != abi.TypeArray {
		return
	}
	words := value.Words{array.Data[0]}
	for i := range value.ArrayLen(words) {
		use(value.ArrayAt(words, i))
	}
}

// refCountedID returns the ID in a Variant that holds a count of an object, and otherwise 0.
func refCountedID(v *abi.Variant) uint64 {
	if v.Type == abi.TypeObject && int64(v.Data[0]) < 0 {
		return v.Data[0]
	}
	return 0
}

// scripts caches, by a script's ID, the variables that can be read without running its code.
type scripts map[uint64][]string

// visit lends use the value in each place of an object.
func (s scripts) visit(self *abi.Variant, use func(place, *abi.Variant)) {
	read := func(p place, method string) {
		withName(p.name, func(name abi.Variant) { invoke(self, method, func(v *abi.Variant) { use(p, v) }, name) })
	}
	for _, name := range ask[[]string](self, "get_meta_list") {
		read(place{name, true}, "get_meta")
	}
	invoke(self, "get_script", func(script *abi.Variant) {
		id := refCountedID(script)
		if _, known := s[id]; !known && id != 0 {
			s[id] = plainVariables(script)
		}
		for _, name := range s[id] {
			read(place{name, false}, "get")
		}
	})
}

func (p place) clear(self *abi.Variant) {
	withName(p.name, func(name abi.Variant) {
		if p.meta {
			invoke(self, "remove_meta", nil, name)
		} else {
			invoke(self, "set", nil, name, abi.Variant{})
		}
	})
}

const (
	usageScriptVariable = 1 << 12
	usageNilIsVariant   = 1 << 17
)

// namesGetter reports whether source has the word get before an equals sign.
func namesGetter(source string) bool {
	for before, after, found := strings.Cut(source, "get"); found; before, after, found = strings.Cut(after, "get") {
		startsWord := before == "" || strings.ContainsAny(before[len(before)-1:], " \t\n:,")
		if startsWord && strings.HasPrefix(strings.TrimLeft(after, " \t\r\n\\"), "=") {
			return true
		}
	}
	return false
}

// plainVariables leaves out any variable that may have a getter, which could
// return an object that the script holds no count of.
func plainVariables(script *abi.Variant) (names []string) {
	if ask[string](script, "get_class") != "GDScript" || !ask[bool](script, "can_instantiate") {
		return nil
	}
	methods, couldBeGetter := map[string]bool{}, false
	invoke(script, "get_script_method_list", func(list *abi.Variant) {
		each(list, func(method *abi.Variant) {
			name := entry[string](method, "name")
			methods[name] = true
			couldBeGetter = couldBeGetter || name != "" && name[0] != '@' && returnsFromNothing(method)
		})
	})
	if couldBeGetter && mayNameGetter(script) {
		return nil
	}
	invoke(script, "get_script_property_list", func(list *abi.Variant) {
		each(list, func(property *abi.Variant) {
			name := entry[string](property, "name")
			if entry[int64](property, "usage")&usageScriptVariable != 0 && !methods["@"+name+"_getter"] &&
				canHoldObject(entry[abi.Type](property, "type")) {
				names = append(names, name)
			}
		})
	})
	return names
}

func canHoldObject(t abi.Type) bool {
	return t == abi.TypeNil || t == abi.TypeObject || t == abi.TypeArray || t == abi.TypeDictionary
}

func returnsFromNothing(method *abi.Variant) (yes bool) {
	field := func(key string, use func(*abi.Variant)) {
		withName(key, func(name abi.Variant) { invoke(method, "get", use, name) })
	}
	required := 0
	field("args", func(v *abi.Variant) { required += ask[int](v, "size") })
	field("default_args", func(v *abi.Variant) { required -= ask[int](v, "size") })
	field("return", func(v *abi.Variant) {
		t := entry[abi.Type](v, "type")
		yes = required <= 0 && (t == abi.TypeObject || t == abi.TypeNil && entry[int64](v, "usage")&usageNilIsVariant != 0)
	})
	return yes
}

// mayNameGetter looks for `get = f`, which only a script's source shows. An exported game has no source.
func mayNameGetter(script *abi.Variant) (may bool) {
	source := ask[string](script, "get_source_code")
	if source == "" || namesGetter(source) {
		return true
	}
	invoke(script, "get_base_script", func(base *abi.Variant) { may = refCountedID(base) != 0 && mayNameGetter(base) })
	return may
}
