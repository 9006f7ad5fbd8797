package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/itest/internal/peers"
)

const radioTwin = `extends Node
var heard := []
@rpc("any_peer", "call_local", "reliable", 1) func say(text): heard.append(text)
@rpc func order(text): heard.append(text)
func greet(radio): radio.say.rpc("from a Callable")`

func TestRemoteCallsWithAGDScriptPeer(t *testing.T) {
	server, client := godot.New[Radio](), godot.New[godot.Node]()
	client.SetScript(gdtest.Compile(t, radioTwin))
	peers.Link(t, server.AsNode(), client)
	heard := func() []string { return gdtest.Call[[]string](t, client, "get", "heard") }

	require.NoError(t, client.RPC("say", "hi"))
	gdtest.WaitUntil(t, func() bool { return len(server.heard) == 1 })
	require.NoError(t, godot.RPC1(server.Order, "stop"))
	gdtest.WaitUntil(t, func() bool { return len(heard()) == 2 })
	gdtest.Call[any](t, client, "greet", server)
	gdtest.WaitUntil(t, func() bool { return len(heard()) == 3 })
	assert.Equal(t, []string{"hi", "from a Callable"}, server.heard)
	assert.Equal(t, []string{"hi", "stop", "from a Callable"}, heard())
}
