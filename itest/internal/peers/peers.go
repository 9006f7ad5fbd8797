// Package peers connects two nodes of one process, over loopback, for tests of remote calls.
package peers

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
)

// station puts the node in a branch of the tree that has a peer of its own.
func station(t *testing.T, peer *godot.ENetMultiplayerPeer, node *godot.Node) {
	t.Helper()
	branch, network := gdtest.Add(t, godot.New[godot.Node]()), godot.New[godot.SceneMultiplayer]()
	path, tree := branch.GetPath(), gdtest.Tree(t)
	tree.SetMultiplayerWith(network, path)
	network.SetMultiplayerPeer(peer)
	node.SetName("Radio")
	branch.AddChild(node)
	t.Cleanup(func() {
		node.Free()
		peer.Close()
		tree.SetMultiplayerWith(nil, path)
	})
}

// Link makes the nodes each other's counterparts on two peers, and returns the client's peer.
func Link(t *testing.T, server, client *godot.Node) *godot.ENetMultiplayerPeer {
	t.Helper()
	const loopback = "127.0.0.1"
	host, guest := godot.New[godot.ENetMultiplayerPeer](), godot.New[godot.ENetMultiplayerPeer]()
	host.SetBindIP(loopback)
	guest.SetBindIP(loopback)
	require.NoError(t, host.CreateServer(0))
	require.NoError(t, guest.CreateClient(loopback, host.GetHost().GetLocalPort()))
	station(t, host, server)
	station(t, guest, client)
	gdtest.WaitUntil(t, func() bool {
		return server.GetMultiplayer().GetPeers().Len() == 1 && client.GetMultiplayer().GetPeers().Len() == 1
	})
	return guest
}
