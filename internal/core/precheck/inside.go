package precheck

import (
	"slices"
	"strings"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A rule checks what a method will go on to do with arguments that suit its own signature.
type rule func(r Receiver, args []abi.Variant) error

// rules is by a method's name with its owner. It is filled by init, since rules lead back to it.
var rules = map[string]rule{}

func init() {
	for names, check := range map[string]rule{
		"Object.call Object.call_deferred Node.call_thread_safe Node.call_deferred_thread_group Node.rpc TreeItem.call_recursive": named,

		"Node.rpc_id":                          skipFirst(named),
		"Object.callv":                         namedWithArray,
		"ClassDB.class_call_static":            static,
		"SceneTree.call_group":                 group,
		"SceneTree.call_group_flags":           skipFirst(group),
		"Node.propagate_call":                  propagated,
		"Callable.call Callable.call_deferred": callable,
		"Callable.callv":                       callableWithArray,

		"str print print_rich printerr printt prints printraw print_verbose push_error push_warning hash var_to_str": walksArguments,
		"Array.hash Array.duplicate_deep Dictionary.hash Dictionary.duplicate_deep":                                  walksReceiver,
		"Array.duplicate Dictionary.duplicate":                                                                       walksIfDeep,
	} {
		for name := range strings.FieldsSeq(names) {
			rules[name] = check
		}
	}
}

// Has reports whether Inside has anything to check for a method, such as "Object.callv".
func Has(method string) bool { return rules[method] != nil }

// Inside returns an error if the method, with args that suit it, would make a bad call or walk an endless container.
func (r Receiver) Inside(method string, args []abi.Variant) error {
	if check := rules[method]; check != nil {
		return check(r, args)
	}
	return nil
}

func skipFirst(check rule) rule {
	return func(r Receiver, args []abi.Variant) error { return check(r, args[min(1, len(args)):]) }
}

func named(r Receiver, args []abi.Variant) error {
	if len(args) == 0 {
		return nil
	}
	return r.Call(textOf(args[0]), args[1:])
}

func namedWithArray(r Receiver, args []abi.Variant) error {
	return spread(args[1:], func(list []abi.Variant) error { return r.Call(textOf(args[0]), list) })
}

// spread gives check the elements of the first of args, which converts to an Array. If there is none, there are none.
func spread(args []abi.Variant, check func([]abi.Variant) error) error {
	if len(args) == 0 {
		return check(nil)
	}
	array, err := codec.Construct(abi.TypeArray, args[:1])
	if err != nil {
		return err
	}
	defer value.Drop(&array)
	return check(elements(value.Words{array.Data[0]}))
}

func static(_ Receiver, args []abi.Variant) error {
	if len(args) < 2 {
		return nil
	}
	class, method := textOf(args[0]), textOf(args[1])
	if bind.ClassDBClassExists.Call(classDB(), unsafe.Pointer(&class)).Words[0] == 0 {
		return nil
	}
	if s := methodsOf(objects.ClassNamed(class))[method]; s != nil {
		return s.check(func() string { return class + "." + method }, args[2:])
	}
	return nil
}

// A debug engine reports each node that a call does not suit and goes on to the others, which is better than a refusal.
var debugEngine = sync.OnceValue(func() bool { return bind.OSIsDebugBuild.Call(objects.SingletonAddress("OS")).Words[0] != 0 })

func group(r Receiver, args []abi.Variant) error {
	if len(args) < 2 || debugEngine() {
		return nil
	}
	name, method := textOf(args[0]), textOf(args[1])
	return eachNode(bind.SceneTreeGetNodesInGroup.Call(r.Object, unsafe.Pointer(&name)), r.hops, func(node Receiver) error {
		return node.Call(method, args[2:])
	})
}

func propagated(r Receiver, args []abi.Variant) error {
	if debugEngine() {
		return nil
	}
	method, internal := textOf(args[0]), true
	return spread(args[1:], func(list []abi.Variant) error {
		var visit func(Receiver) error
		visit = func(node Receiver) error {
			if err := node.Call(method, list); err != nil {
				return err
			}
			return eachNode(bind.NodeGetChildren.Call(node.Object, unsafe.Pointer(&internal)), r.hops, visit)
		}
		return visit(r)
	})
}

// eachNode checks the nodes of an Array, which it takes over.
func eachNode(result abi.Result, hops int, check func(Receiver) error) error {
	nodes := value.Words{result.Words[0]}
	defer value.Destroy(abi.TypeArray, nodes)
	for _, node := range elements(nodes) {
		if err := check(receiverAt(uintptr(node.Data[1]), hops)); err != nil {
			return err
		}
	}
	return nil
}

func callableWithArray(r Receiver, args []abi.Variant) error {
	return spread(args, func(list []abi.Variant) error { return callable(r, list) })
}

func callable(r Receiver, args []abi.Variant) error {
	// A Go function checks its own arguments.
	if data := r.Value.Data; shim.Call(abi.FnCallableCustomGetUserdata, uintptr(unsafe.Pointer(&data)), shim.C.Library()) != 0 {
		return nil
	}
	// Only its text tells a bound method from a lambda or an extension's function, for which get_method logs an error.
	label, err := codec.Stringify(&r.Value)
	at := strings.LastIndex(label, "::")
	if err != nil || at < 0 {
		return err
	}
	owner, method, words := label[:at], label[at+2:], value.Words{r.Value.Data[0], r.Value.Data[1]}
	target := Receiver{hops: r.hops}
	if object := objectByID(value.CallOn(&bind.CallableGetObjectID, words)[0]); object != 0 {
		target = receiverAt(object, r.hops)
	} else if t, ok := abi.TypeNamed(owner); ok {
		// The value is out of reach, so only the signature can be checked.
		return withBound(words, args, func(all []abi.Variant) error { return Static(t, method, all) })
	}
	if target.Class == nil || method != "free" && methodsOf(target.Class)[method] == nil {
		return nil
	}
	return withBound(words, args, func(all []abi.Variant) error { return target.Call(method, all) })
}

// withBound gives check the arguments that a Callable's method gets when the Callable gets args.
func withBound(callable value.Words, args []abi.Variant, check func([]abi.Variant) error) error {
	kept := len(args) - int(value.CallOn(&bind.CallableGetUnboundArgumentsCount, callable)[0])
	if kept < 0 {
		return nil // Every engine refuses that.
	}
	bound := value.CallOn(&bind.CallableGetBoundArguments, callable)
	defer value.Destroy(abi.TypeArray, bound)
	return check(slices.Concat(args[:kept], elements(bound)))
}

func walksArguments(_ Receiver, args []abi.Variant) error {
	for i := range args {
		if err := codec.CheckNesting(&args[i]); err != nil {
			return codec.ArgumentError(i, err)
		}
	}
	return nil
}

func walksReceiver(r Receiver, _ []abi.Variant) error { return codec.CheckNesting(&r.Value) }

func walksIfDeep(r Receiver, args []abi.Variant) error {
	if len(args) == 0 || args[0].Type == abi.TypeBool && uint8(args[0].Data[0]) == 0 {
		return nil
	}
	return codec.CheckNesting(&r.Value)
}
