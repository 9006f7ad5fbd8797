package classes

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/itest/internal/peers"
)

//gd:class
type Radio struct {
	godot.Node

	heard []string
}

//gd:rpc any_peer call_local reliable channel=1
func (r *Radio) Say(text string, volume uint8) {
	r.heard = append(r.heard, fmt.Sprint(text, " ", volume, " from ", r.GetMultiplayer().GetRemoteSenderID()))
}

//gd:rpc name=order
func (r *Radio) Command(text string) { r.heard = append(r.heard, text) }

// Walkie shows that remote calls are inherited.
//
//gd:class
type Walkie struct{ Radio }

func TestRemoteCallsBetweenTwoPeers(t *testing.T) {
	server, client := godot.New[Walkie](), godot.New[Walkie]()
	guest := peers.Link(t, server.AsNode(), client.AsNode())

	said := fmt.Sprint("hi 3 from ", guest.GetUniqueID())
	require.NoError(t, client.RPC("say", "hi", 3))
	assert.Equal(t, []string{said}, client.heard, "call_local")
	gdtest.WaitUntil(t, func() bool { return len(server.heard) == 1 })

	require.NoError(t, server.RPC("order", "stop"))
	gdtest.WaitUntil(t, func() bool { return len(client.heard) == 2 })
	assert.Equal(t, []string{said, "stop"}, client.heard)

	require.NoError(t, client.RPC("order", "mutiny"))
	var refusals []string
	gdtest.WaitUntil(t, func() bool {
		refusals = gdtest.CaptureErrors(t, func() { gdtest.Frames(t, 1) })
		return len(refusals) > 0
	})
	assert.Contains(t, refusals[0], "not allowed")
	assert.Equal(t, []string{said}, server.heard)
}

const (
	annotatedRadio = `extends Node
var heard := []
@rpc("any_peer", "call_local", "reliable", 1) func say(text, _volume): heard.append(text)
@rpc func order(text): heard.append(text)`

	configuredRadio = `extends Node
var heard := []
func _init():
	rpc_config("say", {rpc_mode = MultiplayerAPI.RPC_MODE_ANY_PEER, call_local = true, channel = 1})
	rpc_config("order", {rpc_mode = MultiplayerAPI.RPC_MODE_AUTHORITY})
func say(text, _volume): heard.append(text)
func order(text): heard.append(text)`
)

func scriptedNode(t *testing.T, source string) *godot.Node {
	t.Helper()
	node := godot.New[godot.Node]()
	node.SetScript(gdtest.Compile(t, source))
	return node
}

func TestRemoteCallsWithAScriptThatUsesRPCConfig(t *testing.T) {
	server, client := godot.New[Walkie](), scriptedNode(t, configuredRadio)
	guest := peers.Link(t, server.AsNode(), client)
	require.NoError(t, client.RPC("say", "hi", 3))
	require.NoError(t, server.RPC("order", "stop"))
	heard := func() []string { return gdtest.Call[[]string](t, client, "get", "heard") }
	gdtest.WaitUntil(t, func() bool { return len(server.heard) == 1 && len(heard()) == 2 })
	assert.Equal(t, []string{fmt.Sprint("hi 3 from ", guest.GetUniqueID())}, server.heard)
	assert.Equal(t, []string{"hi", "stop"}, heard())
}

// Relay has no remote calls of its own. A script gives it them.
//
//gd:class
type Relay struct {
	godot.Node

	heard []string
}

//gd:method
func (r *Relay) Hear(text string) { r.heard = append(r.heard, text) }

func TestRemoteCallsThroughAScriptReachAnAnnotatedPeer(t *testing.T) {
	server, client := godot.New[Relay](), scriptedNode(t, annotatedRadio)
	server.SetScript(gdtest.Compile(t, `extends Relay
@rpc("any_peer", "call_local", "reliable", 1) func say(text, _volume): hear(text)
@rpc func order(text): hear(text)`))
	peers.Link(t, server.AsNode(), client)
	require.NoError(t, client.RPC("say", "hi", 3))
	require.NoError(t, server.RPC("order", "stop"))
	gdtest.WaitUntil(t, func() bool {
		return len(server.heard) == 1 && len(gdtest.Call[[]string](t, client, "get", "heard")) == 2
	})
	assert.Equal(t, []string{"hi"}, server.heard)
}

// The manual quotes this error. The engine numbers a script's calls from 0, and a node's own from 32768.
func TestAnAnnotatedPeerCannotCallGoDirectly(t *testing.T) {
	server, client := godot.New[Walkie](), scriptedNode(t, annotatedRadio)
	peers.Link(t, server.AsNode(), client)
	require.NoError(t, client.RPC("say", "hi", 3))
	var refusals []string
	gdtest.WaitUntil(t, func() bool {
		refusals = gdtest.CaptureErrors(t, func() { gdtest.Frames(t, 1) })
		return len(refusals) > 0
	})
	assert.Contains(t, refusals[0], "configs.has(p_rpc_method_id)")
	assert.Empty(t, server.heard)
}
