package collector

// Which of a script's variables can be read without running its code. A getter could return an object that the script
// holds no count of, and the collector would then take another holder's count for explained.

import (
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Two of the engine's PropertyUsageFlags.
const (
	usageScriptVariable = 1 << 12
	usageNilIsVariant   = 1 << 17
)

// plainVariables lists the variables that can hold an object and cannot have a getter.
func plainVariables(script uintptr) (names []string) {
	if text.Of(bind.ObjectGetClass.Call(script)) != "GDScript" || bind.ScriptCanInstantiate.Call(script).Words[0] == 0 {
		return nil
	}
	// The audio thread runs these scripts, and no check of the other threads covers it.
	base := objects.ClassNamed(text.Of(bind.ScriptGetInstanceBaseType.Call(script)))
	if base.Is(objects.ClassNamed("AudioStreamPlayback")) || base.Is(objects.ClassNamed("AudioEffectInstance")) {
		return nil
	}
	methods, couldBeGetter := map[string]bool{}, false
	lendElements(bind.ScriptGetScriptMethodList.Call(script), func(method *abi.Variant) {
		name := nameIn(method)
		methods[name] = true
		couldBeGetter = couldBeGetter || name != "" && name[0] != '@' && hasGetterSignature(method)
	})
	if couldBeGetter && mayNameGetter(script) {
		return nil
	}
	lendElements(bind.ScriptGetScriptPropertyList.Call(script), func(property *abi.Variant) {
		name := nameIn(property)
		// A getter that is written inside its property is a method with this name.
		if numberIn(property, "usage")&usageScriptVariable != 0 && !methods["@"+name+"_getter"] &&
			canHoldObject(abi.Type(numberIn(property, "type"))) {
			names = append(names, name)
		}
	})
	return names
}

func canHoldObject(t abi.Type) bool {
	return t == abi.TypeNil || t == abi.TypeObject || t == abi.TypeArray || t == abi.TypeDictionary
}

// hasGetterSignature reports whether a method needs no argument and may return an object.
func hasGetterSignature(method *abi.Variant) (yes bool) {
	required := 0
	lendEntry(method, "args", func(v *abi.Variant) { required += value.ArrayLen(value.Words{v.Data[0]}) })
	lendEntry(method, "default_args", func(v *abi.Variant) { required -= value.ArrayLen(value.Words{v.Data[0]}) })
	lendEntry(method, "return", func(v *abi.Variant) {
		t := abi.Type(numberIn(v, "type"))
		yes = required <= 0 && (t == abi.TypeObject || t == abi.TypeNil && numberIn(v, "usage")&usageNilIsVariant != 0)
	})
	return yes
}

// mayNameGetter looks for `get = f`, which only a script's source shows. An exported game has no source.
func mayNameGetter(script uintptr) bool {
	source := text.Of(bind.ScriptGetSourceCode.Call(script))
	if source == "" || namesGetter(source) {
		return true
	}
	base := uintptr(bind.ScriptGetBaseScript.Call(script).Words[0])
	if base == 0 {
		return false
	}
	defer objects.Godot{}.Count(base, abi.RefRelease)
	return mayNameGetter(base)
}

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

// lendEntry gives use what a Dictionary from the engine's lists of methods and properties has under key, if anything.
func lendEntry(dictionary *abi.Variant, key string, use func(*abi.Variant)) {
	name := abi.Variant{Type: abi.TypeStringName, Data: [2]uint64{text.Name(key)}}
	v := value.DictionaryGet(value.Words{dictionary.Data[0]}, &name)
	defer value.Drop(&v)
	if v.Type != abi.TypeNil {
		use(&v)
	}
}

func nameIn(dictionary *abi.Variant) (name string) {
	lendEntry(dictionary, "name", func(v *abi.Variant) { name = text.Read(v.Type, v.Data[0]) })
	return name
}

func numberIn(dictionary *abi.Variant, key string) (n int64) {
	lendEntry(dictionary, key, func(v *abi.Variant) { n = int64(v.Data[0]) })
	return n
}
