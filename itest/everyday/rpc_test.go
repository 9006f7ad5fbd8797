package everyday

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

//gd:class
type Radio struct {
	godot.Node

	heard []string
}

func (r *Radio) note(parts ...any) { r.heard = append(r.heard, fmt.Sprintf("%v", parts)) }

//gd:rpc
func (r *Radio) Ping() { r.note("ping") }

//gd:rpc any_peer call_local name=tell
func (r *Radio) Give(item Item) { r.note(item) }

//gd:rpc
func (r *Radio) Two(a string, b uint8) { r.note(a, b) }

//gd:rpc
func (r *Radio) Three(a, b int, c float32) { r.note(a, b, c) }

//gd:rpc
func (r *Radio) Four(a, b, c int, d []string) { r.note(a, b, c, d) }

//gd:rpc
func (r *Radio) Five(a, b, c, d int, e variant.Vector2i) { r.note(a, b, c, d, e) }

//gd:rpc
func (r *Radio) Later(task *godot.Task, text string) {
	task.NextFrame()
	r.note(text)
}

//gd:method
func (r *Radio) Local() { r.note("local") }

//gd:class
type Walkie struct{ Radio }

func (w *Walkie) Ping() { w.note("pong") }

// connect gives each node a peer and a branch of the tree. The first is the server.
func connect(t *testing.T, nodes ...godot.AnyNode) {
	t.Helper()
	const loopback = "127.0.0.1"
	var port int64
	for i, node := range nodes {
		peer := godot.New[godot.ENetMultiplayerPeer]()
		peer.SetBindIP(loopback)
		if i == 0 {
			require.NoError(t, peer.CreateServer(0))
			port = peer.GetHost().GetLocalPort()
		} else {
			require.NoError(t, peer.CreateClient(loopback, port))
		}
		branch, network, tree := gdtest.Add(t, godot.New[godot.Node]()), godot.New[godot.SceneMultiplayer](), gdtest.Tree(t)
		path := branch.GetPath()
		tree.SetMultiplayerWith(network, path)
		network.SetMultiplayerPeer(peer)
		add(branch, "Radio", node)
		t.Cleanup(func() {
			node.AsNode().Free()
			peer.Close()
			tree.SetMultiplayerWith(nil, path)
		})
	}
	for _, node := range nodes {
		gdtest.WaitUntil(t, func() bool { return node.AsNode().GetMultiplayer().GetPeers().Len() == len(nodes)-1 })
	}
}

func TestTypedRemoteCalls(t *testing.T) {
	server, first, second := godot.New[Walkie](), godot.New[Walkie](), godot.New[Walkie]()
	connect(t, server, first, second)
	want := []string{"[pong]", "[{gem 1}]", "[a 2]", "[1 2 0.5]", "[1 2 3 [x]]", "[1 2 3 4 (5, 0)]"}

	id := first.GetMultiplayer().GetUniqueID()
	require.NoError(t, godot.RPCID0(id, server.Ping))
	require.NoError(t, godot.RPCID1(id, server.Give, Item{"gem", 1}))
	require.NoError(t, godot.RPCID2(id, server.Two, "a", 2))
	require.NoError(t, godot.RPCID3(id, server.Three, 1, 2, 0.5))
	require.NoError(t, godot.RPCID4(id, server.Four, 1, 2, 3, []string{"x"}))
	require.NoError(t, godot.RPCID5(id, server.Five, 1, 2, 3, 4, variant.Vector2i{X: 5}))
	assert.Empty(t, server.heard)

	require.NoError(t, godot.RPC0(server.Radio.Ping))
	require.NoError(t, godot.RPC1(server.Give, Item{"gem", 1}))
	require.NoError(t, godot.RPC2(server.Two, "a", 2))
	require.NoError(t, godot.RPC3(server.Three, 1, 2, 0.5))
	require.NoError(t, godot.RPC4(server.Four, 1, 2, 3, []string{"x"}))
	require.NoError(t, godot.RPC5(server.Five, 1, 2, 3, 4, variant.Vector2i{X: 5}))
	assert.Equal(t, []string{"[{gem 1}]"}, server.heard, "call_local")
	gdtest.WaitUntil(t, func() bool { return len(first.heard) >= 12 && len(second.heard) >= 6 })
	assert.Equal(t, append(want, want...), first.heard)
	assert.Equal(t, want, second.heard)

	require.NoError(t, godot.RPCID1(1, second.Give, Item{"map", 2}))
	gdtest.WaitUntil(t, func() bool { return len(server.heard) == 2 })
	assert.Equal(t, "[{map 2}]", server.heard[1])

	require.NoError(t, godot.RPC2(server.Later, nil, "soon"))
	gdtest.WaitUntil(t, func() bool { return slices.Contains(first.heard, "[soon]") })
}

func TestMistakesInTypedRemoteCalls(t *testing.T) {
	radio := godot.New[Radio]()
	for name, method := range map[string]func(){
		"a plain method":        radio.Local,
		"an engine method":      radio.QueueFree,
		"a literal":             func() { radio.Ping() },
		"an interface's method": interface{ Ping() }(radio).Ping,
	} {
		require.ErrorContains(t, panicOf(t, func() { _ = godot.RPC0(method) }), "is not a remote call", name)
	}
	require.ErrorContains(t, panicOf(t, func() { _ = godot.RPC1((*Radio).Ping, radio) }), "is not a remote call")
	require.ErrorContains(t, panicOf(t, func() { _ = godot.RPC0(nil) }), "method is nil")
	require.ErrorIs(t, panicOf(t, func() { _ = godot.RPC0((*Radio)(nil).Ping) }), wrapped.ErrNil)
	gdtest.ExpectError(t, "is_inside_tree", func() { require.ErrorIs(t, godot.RPC0(radio.Ping), godot.ErrUnconfigured) })
	assert.Empty(t, radio.heard)
	radio.Free()
	require.ErrorIs(t, panicOf(t, func() { _ = godot.RPC0(radio.Ping) }), wrapped.ErrFreed)
}
