package classes

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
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

//gd:rpc
func (r *Radio) Order(text string) { r.heard = append(r.heard, text) }

// Walkie shows that remote calls are inherited.
//
//gd:class
type Walkie struct{ Radio }

// station puts a Walkie in a branch of the tree that has a peer of its own.
func station(t *testing.T, peer *godot.ENetMultiplayerPeer) *Walkie {
	t.Helper()
	branch, network := gdtest.Add(t, godot.New[godot.Node]()), godot.New[godot.SceneMultiplayer]()
	path, tree := branch.GetPath(), gdtest.Tree(t)
	tree.SetMultiplayerWith(network, path)
	network.SetMultiplayerPeer(peer)
	w := godot.New[Walkie]()
	withChild(branch, "Radio", w)
	t.Cleanup(func() {
		w.Free()
		peer.Close()
		tree.SetMultiplayerWith(nil, path)
	})
	return w
}

func TestRemoteCallsBetweenTwoPeers(t *testing.T) {
	const loopback = "127.0.0.1"
	host, guest := godot.New[godot.ENetMultiplayerPeer](), godot.New[godot.ENetMultiplayerPeer]()
	host.SetBindIP(loopback)
	guest.SetBindIP(loopback)
	require.NoError(t, host.CreateServer(0))
	require.NoError(t, guest.CreateClient(loopback, host.GetHost().GetLocalPort()))
	server, client := station(t, host), station(t, guest)
	gdtest.WaitUntil(t, func() bool {
		return server.GetMultiplayer().GetPeers().Len() == 1 && client.GetMultiplayer().GetPeers().Len() == 1
	})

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
