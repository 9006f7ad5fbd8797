package speed

import (
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/itest/internal/foreign"
)

// Go sends a thread no second signal to preempt it until it has seen the first. So one that was lost would let a later loop hold up every collection.
func TestGoSeesAPreemptionSignalThatLandsInTheEngine(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // A collection would send signals of its own.
	node := godot.New[godot.Node]()
	foreign.SignalOnFree(node, int(syscall.SIGURG))
	seen := make(chan os.Signal, 1)
	signal.Notify(seen, syscall.SIGURG)
	defer signal.Stop(seen)

	require.NoError(t, godot.OnMain(node.Free))

	select {
	case <-seen:
	case <-time.After(30 * time.Second):
		t.Error("Go never saw the signal")
	}
}
