// Package call makes the generated methods' calls into the engine.
//
// Each generated method has a Bind and passes it a description, such as
// "Node2D.set_position 743155724 void Vector2": the name, the hash, the result
// and the arguments. It is parsed on first use. That keeps the fifteen thousand
// methods tiny, and lets the linker drop the ones that a program never calls.
package call

import (
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/leaf"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A Bind caches one method. Its zero value is ready.
type Bind struct {
	resolved atomic.Pointer[method]
	leaf     atomic.Pointer[leafGetter] // nil unless it is one of Leaves.
}

type method struct {
	shim abi.Method
	name string
	args []argument
	// result is nil for none.
	result *codec.Codec

	simple  bool // It is direct and has no result.
	direct  bool // Every argument goes to the shim as it is.
	counted bool // An object result comes with a count.
	dynamic bool // It has a native pointer, which only a Variant call passes unambiguously.

	base    *codec.Codec // A built-in method's receiver.
	mutates bool
}

type argument struct {
	*codec.Codec
	object   bool // An interface such as AnyNode.
	required bool
}

// threadSafe lists the methods of a node in the tree that any thread may call.
var threadSafe = map[string]bool{
	"Object.call_deferred": true, "Object.set_deferred": true, "Object.get_instance_id": true,
	"Object.get_class": true, "Object.is_class": true, "Node.call_thread_safe": true, "Node.set_thread_safe": true,
	"Node.notify_thread_safe": true, "Node.call_deferred_thread_group": true, "Node.set_deferred_thread_group": true,
	"Node.notify_deferred_thread_group": true,
}

func (b *Bind) get(description string, kind uint8) *method {
	if m := b.resolved.Load(); m != nil {
		return m
	}
	return b.resolve(description, kind)
}

func (b *Bind) resolve(description string, kind uint8) *method {
	words := strings.Fields(description)
	hash, err := strconv.ParseUint(words[1], 10, 32)
	codec.Check(err)
	m := &method{direct: true, shim: abi.Method{Kind: kind}}
	m.name, m.mutates = strings.CutSuffix(words[0], "!")
	if shim.C.Library() == 0 {
		shim.Fail(fmt.Errorf("%s: %w", m.name, shim.ErrNoEngine))
	}
	m.find(hash)
	m.setResult(words[2])
	for _, word := range words[3:] {
		m.addArgument(word)
	}
	m.simple = m.direct && !m.dynamic && m.result == nil
	if leaf.Enabled && Leaves[m.name] {
		b.leaf.Store(&leafGetter{shim.C.Function(abi.FnObjectMethodBindPtrcall), m.shim.Target})
	}
	// The first one stays, since C holds its address during a call.
	b.resolved.CompareAndSwap(nil, m)
	return b.resolved.Load()
}

func (m *method) find(hash uint64) {
	owner, member, _ := strings.Cut(m.name, ".")
	if m.shim.Kind == abi.KindBuiltin {
		t, _ := value.Named(owner)
		m.base, m.shim.Target = codec.Natural(t), value.FindBuiltin(t, member, hash)
		if t == abi.TypeCallable || t == abi.TypeSignal || t == abi.TypeArray && m.mutates {
			m.shim.Flags = abi.MethodForwarded
		}
		return
	}
	names := [2]uint64{text.New(abi.TypeStringName, owner), text.New(abi.TypeStringName, member)}
	defer text.Drop(abi.TypeStringName, names[0])
	defer text.Drop(abi.TypeStringName, names[1])
	if m.shim.Kind == abi.KindUtility {
		m.shim.Target = shim.Call(abi.FnVariantGetPtrUtilityFunction, uintptr(unsafe.Pointer(&names[0])), uintptr(hash))
	} else {
		m.shim.Target = shim.Call(abi.FnClassdbGetMethodBind, uintptr(unsafe.Pointer(&names[0])), uintptr(unsafe.Pointer(&names[1])), uintptr(hash))
		if m.shim.Flags = abi.MethodForwarded; !threadSafe[m.name] {
			m.shim.Flags |= abi.MethodGuarded
		}
	}
	if m.shim.Target == 0 {
		shim.Fail(value.Missing(m.name))
	}
}

func (m *method) setResult(word string) {
	if word == "void" {
		return
	}
	m.result, m.counted = codec.ForWord(word), word == "Ref"
	switch t := m.result.Type; {
	case value.IsText(t):
		m.shim.Result = text.Kind(t)
	case t == abi.TypeObject:
		m.shim.Result = abi.ResultObject
	case t == abi.TypeArray:
		m.shim.Result = abi.ResultArray
	case t == abi.TypeDictionary:
		m.shim.Result = abi.ResultDictionary
	}
}

func (m *method) addArgument(word string) {
	a := argument{Codec: codec.ForWord(word), required: strings.HasSuffix(word, "!")}
	a.object = a.Type == abi.TypeObject
	if word == "Variant" {
		a.Codec = codec.Of[any]()
	}
	size := uint8(value.Size(a.Type))
	if a.Kind == codec.Text {
		size = text.Kind(a.Type)
	}
	m.shim.Args[m.shim.Count] = size
	m.shim.Count++
	m.args = append(m.args, a)
	// A Go string is the Text that the shim takes. A StringName may be cached, so it is not sent as it is.
	m.direct = m.direct && (a.Kind == codec.Plain || a.Kind == codec.Text && a.Type != abi.TypeStringName)
	m.dynamic = m.dynamic || word == "pointer"
}

// Any returns the address of a Variant argument.
func Any(p *any) unsafe.Pointer { return codec.Source(p) }

// Pointer returns the address of a native pointer argument, whose target it moves to the heap.
func Pointer[P any](p *P) unsafe.Pointer { return codec.Source(p) }

// A Singleton caches one of the engine's singletons. Its zero value is ready.
type Singleton struct {
	value atomic.Pointer[objects.Wrapped]
}

// Get returns the singleton's Go value, and fails if the engine has none of that name now.
func (s *Singleton) Get(name string) unsafe.Pointer {
	w := s.value.Load()
	if !objects.Live(w) {
		w = objects.Singleton(name)
		s.value.Store(w)
	}
	return unsafe.Pointer(w)
}
