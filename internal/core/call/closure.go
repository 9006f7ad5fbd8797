package call

import (
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
	"github.com/gdbridge/gdbridge/memory/handle"
)

// A Func is a Go function that the engine can call.
type Func struct {
	Min, Max int // Of the argument count; Max is negative for no limit.
	Run      func(in Inputs, ret *abi.Variant)
}

// Inputs is the arguments of a call to a Func.
type Inputs []*abi.Variant

type badArgument struct {
	index    int
	expected abi.Type
	err      error
}

// Read stores argument i, and abandons the call if it has the wrong type.
func (in Inputs) Read(i int, c *codec.Codec, dst unsafe.Pointer) {
	if err := c.FromVariant(in[i], dst); err != nil {
		panic(badArgument{i, c.Type, err})
	}
}

// In returns argument i as a T, and abandons the call if it is not one.
func In[T any](in Inputs, i int) (v T) {
	in.Read(i, codec.Of[T](), codec.Target(&v))
	return v
}

type closure struct {
	// A RefCounted owner holds the function itself, so that a function that
	// captures its owner does not keep it alive. Otherwise the table does.
	fn        *Func
	holder    uint64
	callables int
	ended     func()
	signal    Signal // If it is a connection.
	ownerID   uint64
}

// A Closure names a Func for as long as the engine has a Callable for it.
type Closure = handle.Handle[closure]

var (
	closureMu sync.Mutex
	closures  handle.Pool[closure]
)

func init() { abi.Callbacks.Callable = abi.CallableCallbacks{Call: callClosure, Free: freeClosure} }

// NewCallable returns a Callable for fn, which the caller must destroy. It stops
// working when owner, which is nil or live, is freed. ended, if not nil, runs when the engine lets go of it.
func NewCallable(owner *objects.Wrapped, fn *Func, ended func()) (value.Words, Closure) {
	c := closure{fn: fn, callables: 1, ended: ended}
	var ownerID uint64
	if owner != nil {
		if ownerID = objects.ID(owner); objects.ClassOf(owner).RefCounted {
			c.fn, c.holder = nil, objects.Handle(owner)
		}
	}
	closureMu.Lock()
	h, err := closures.Add(c)
	closureMu.Unlock()
	codec.Check(err)
	if c.holder != 0 {
		objects.Attach(owner, h.Bits(), fn)
	}
	return callableFor(h, ownerID), h
}

func callableFor(h Closure, ownerID uint64) value.Words {
	r := shim.C.NewCallable(h.Bits(), ownerID)
	shim.Check(r.Status)
	return value.Words(r.Words[:3])
}

// equalCallable returns a Callable that equals the closure's, which the caller must destroy, unless that is gone.
func equalCallable(h Closure, ownerID uint64) (value.Words, bool) {
	closureMu.Lock()
	c := closures.Get(h)
	if c != nil {
		c.callables++
	}
	closureMu.Unlock()
	if c == nil {
		return value.Words{}, false
	}
	return callableFor(h, ownerID), true
}

// ClosureCount returns how many Go functions the engine holds.
func ClosureCount() int {
	closureMu.Lock()
	defer closureMu.Unlock()
	return closures.Len()
}

func freeClosure(id uint64) {
	h := handle.FromBits[closure](id)
	closureMu.Lock()
	c := closures.Get(h)
	c.callables--
	last := *c
	if last.callables == 0 {
		closures.Remove(h)
	}
	closureMu.Unlock()
	if last.callables > 0 {
		return
	}
	if last.holder != 0 {
		objects.Detach(last.holder, id)
	}
	if last.ended != nil {
		last.ended()
	}
}

func callClosure(id uint64, args []*abi.Variant, ret *abi.Variant, failure *abi.CallError) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case badArgument:
			*failure = abi.CallError{Error: abi.CallErrorInvalidArgument, Argument: int32(r.index), Expected: int32(r.expected)}
			if args[r.index].Type == r.expected {
				// The engine's own message would say that a type cannot convert to itself.
				*failure = abi.CallError{}
				fault.Error("a Go function was not called: " + codec.ArgumentError(r.index, r.err).Error())
			}
		default:
			_ = fault.Report(r, "a Callable")
		}
	}()
	c := closures.Get(handle.FromBits[closure](id))
	fn := c.fn
	if c.holder != 0 {
		fn, _ = objects.Attached(c.holder, id).(*Func)
	}
	switch {
	case fn == nil:
		*failure = abi.CallError{Error: abi.CallErrorInstanceIsNull}
	case len(args) < fn.Min:
		*failure = abi.CallError{Error: abi.CallErrorTooFewArguments, Expected: int32(fn.Min)}
	case fn.Max >= 0 && len(args) > fn.Max:
		*failure = abi.CallError{Error: abi.CallErrorTooManyArguments, Expected: int32(fn.Max)}
	default:
		fn.Run(args, ret)
	}
}
