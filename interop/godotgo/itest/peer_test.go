package itest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBenchmarkPeer(t *testing.T) {
	library := build(t, "../benchpeer", "-ldflags=-w")
	for name, release := range map[string]bool{"editor": false, "release": true} {
		t.Run(name, func(t *testing.T) {
			result := game{library, "peer_init", release}.run(t, "peer.gd")
			assert.Equal(t, []string{
				"add 5 9", "get 3", "set 3", "node 3", "ref 3", "string 3", "emit 3",
				"ticks [0, 1, 2]", "leaked 0", "moved to (3.0, 0.0)",
			}, lines(result, "peer"), result.Output)
			assert.Empty(t, problems(result), result.Output)
		})
	}
}
