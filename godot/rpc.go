package godot

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/variant"
)

// RPC0 calls a method with no arguments on all other peers, and here too if it is call_local. It is [Node.RPC] in a form
// that the compiler checks. method is a method value such as player.Jump, which also says on which node to call it.
//
// It panics unless the method is a class's own and has //gd:rpc. The error is that of [Node.RPC].
func RPC0(method func()) error {
	return fault.Returned(callRemote(MultiplayerPeerTargetPeerBroadcast, method))
}

// RPC1 is [RPC0] with one argument.
func RPC1[A any](method func(A), a A) error {
	return fault.Returned(callRemote(MultiplayerPeerTargetPeerBroadcast, method, a))
}

// RPC2 is [RPC0] with two arguments.
func RPC2[A, B any](method func(A, B), a A, b B) error {
	return fault.Returned(callRemote(MultiplayerPeerTargetPeerBroadcast, method, a, b))
}

// RPC3 is [RPC0] with three arguments.
func RPC3[A, B, C any](method func(A, B, C), a A, b B, c C) error {
	return fault.Returned(callRemote(MultiplayerPeerTargetPeerBroadcast, method, a, b, c))
}

// RPC4 is [RPC0] with four arguments.
func RPC4[A, B, C, D any](method func(A, B, C, D), a A, b B, c C, d D) error {
	return fault.Returned(callRemote(MultiplayerPeerTargetPeerBroadcast, method, a, b, c, d))
}

// RPC5 is [RPC0] with five arguments.
func RPC5[A, B, C, D, E any](method func(A, B, C, D, E), a A, b B, c C, d D, e E) error {
	return fault.Returned(callRemote(MultiplayerPeerTargetPeerBroadcast, method, a, b, c, d, e))
}

// RPCID0 is [RPC0] for one peer, as [Node.RPCID] is. The server's ID is 1.
func RPCID0(peer int64, method func()) error {
	return fault.Returned(callRemote(peer, method))
}

// RPCID1 is [RPCID0] with one argument.
func RPCID1[A any](peer int64, method func(A), a A) error {
	return fault.Returned(callRemote(peer, method, a))
}

// RPCID2 is [RPCID0] with two arguments.
func RPCID2[A, B any](peer int64, method func(A, B), a A, b B) error {
	return fault.Returned(callRemote(peer, method, a, b))
}

// RPCID3 is [RPCID0] with three arguments.
func RPCID3[A, B, C any](peer int64, method func(A, B, C), a A, b B, c C) error {
	return fault.Returned(callRemote(peer, method, a, b, c))
}

// RPCID4 is [RPCID0] with four arguments.
func RPCID4[A, B, C, D any](peer int64, method func(A, B, C, D), a A, b B, c C, d D) error {
	return fault.Returned(callRemote(peer, method, a, b, c, d))
}

// RPCID5 is [RPCID0] with five arguments.
func RPCID5[A, B, C, D, E any](peer int64, method func(A, B, C, D, E), a A, b B, c C, d D, e E) error {
	return fault.Returned(callRemote(peer, method, a, b, c, d, e))
}

func callRemote(peer int64, method any, args ...any) error {
	receiver, remote, err := call.RemoteOf(method)
	codec.Check(err)
	mustLive(receiver, "a remote call")
	// Sound: only a node class has remote calls.
	return (*Node)(unsafe.Pointer(receiver)).RPCID(peer, variant.StringName(remote.Name), args[len(args)-remote.Params:]...)
}
