package value

import (
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// FindBuiltin returns the function of a built-in type's method, and fails if the engine lacks it.
func FindBuiltin(t abi.Type, method string, hash uint64) uintptr {
	name := text.New(abi.TypeStringName, method)
	defer text.Drop(abi.TypeStringName, name)
	function := shim.Call(abi.FnVariantGetPtrBuiltinMethod, uintptr(t), uintptr(unsafe.Pointer(&name)), uintptr(hash))
	if function == 0 {
		shim.Fail(Missing(Name(t) + "." + method))
	}
	return function
}

// Missing is the error of calling something that the running engine does not have.
func Missing(what string) error {
	return fmt.Errorf("this build of the engine has no %s with the signature that gdbridge knows: use a standard "+
		"build of Godot 4.6 or later, and call editor methods only in the editor", what)
}

// A builtin is a container's method that the conversions need, below the generated ones.
type builtin struct {
	typ    abi.Type
	name   string
	hash   uint64
	result uint8
	args   []uint8
	method atomic.Pointer[abi.Method]
}

// The hashes of methods that every container has.
const (
	hashCount  = 3173160232
	hashResize = 848867239
)

func (b *builtin) call(self Words, args ...unsafe.Pointer) Words {
	s := Scratch.Get().(*Words)
	defer Scratch.Put(s)
	*s = self
	return b.callAt(uintptr(unsafe.Pointer(s)), args...)
}

func (b *builtin) callAt(self uintptr, args ...unsafe.Pointer) Words {
	m := b.method.Load()
	if m == nil {
		m = &abi.Method{Target: FindBuiltin(b.typ, b.name, b.hash), Kind: abi.KindBuiltin, Result: b.result, Count: uint8(len(b.args))}
		copy(m.Args[:], b.args)
		b.method.CompareAndSwap(nil, m)
		m = b.method.Load()
	}
	var result abi.Result
	shim.C.Call(m, self, 0, unsafe.Pointer(unsafe.SliceData(args)), &result)
	return wordsOf(result)
}
