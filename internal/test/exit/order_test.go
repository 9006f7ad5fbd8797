package exit

import (
	"cmp"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
)

func TestOwnersEndBeforeWhatTheyHold(t *testing.T) {
	run{name: "owners"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		only := func(prefixes ...string) []string {
			return slices.DeleteFunc(notes(result), func(note string) bool {
				return !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(note, prefix) })
			})
		}
		assert.Equal(t, []string{"node 1", "node 2"}, only("node"))
		assert.Equal(t, []string{"global 1", "global 2", "global 3", "global 4"}, only("global 1", "global 2", "global 3", "global 4"))
		assert.Equal(t, []string{"global book the end", "global page"}, only("global book", "global page"))
		assert.Equal(t, []string{"script"}, only("script"), "a script's destructor runs while scripts still work")
	})
}

func TestTheEngineMayKeepGoObjectsToTheVeryEnd(t *testing.T) {
	for _, flags := range [][]string{nil, {"--verbose"}} {
		run{name: "survivors", flags: flags}.check(t, func(t *testing.T, result engine.Result) {
			require.NoError(t, result.Err())
			assert.ElementsMatch(t, []string{"settings", "engine", "time"}, notes(result))
		})
	}
}

func TestANodeMayWaitForItsGoroutineAsItLeaves(t *testing.T) {
	run{name: "joined"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.Equal(t, []string{"in the tree true", "true", "built 1"}, notes(result))
	})
}

func TestGoroutinesThatWaitInTheEngineAreEnded(t *testing.T) {
	run{name: "blocked"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.ElementsMatch(t, []string{"semaphore", "by name", "mutex", "socket"}, notes(result))
		assert.NotContains(t, result.Output, "still inside an engine call")
	})
}

func TestAGoroutineGetsToUnlockItsMutexes(t *testing.T) {
	run{name: "locked"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.Equal(t, []string{"free: true true"}, notes(result))
	})
}

func TestGoroutinesShareTheAudioServersLockUpToTheExit(t *testing.T) {
	run{name: "audio-lock"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
	})
}

// The engine reports the thread and its semaphore as leaks, as it does for a script's.
func TestAThreadThatWaitsForEverDoesNotHoldUpTheExit(t *testing.T) {
	run{name: "abandoned"}.check(t, func(t *testing.T, result engine.Result) {
		assert.NotContains(t, result.Output, "Go panic")
	})
}

func TestAProgramMayRemoveItsLoggersAndLoadersItself(t *testing.T) {
	run{name: "tidy"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.Equal(t, []string{"removed"}, notes(result))
	})
}

// TestRandomExits plays SOAK_EXITS games in each engine, 3 by default.
func TestRandomExits(t *testing.T) {
	games, err := strconv.Atoi(cmp.Or(os.Getenv("SOAK_EXITS"), "3"))
	require.NoError(t, err)
	for seed := range games {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			run{name: "random", env: []string{"EXIT_SEED=" + strconv.Itoa(seed)}}.check(t, func(t *testing.T, result engine.Result) {
				require.NoError(t, result.Err())
				assert.NotContains(t, result.Output, "still inside an engine call")
			})
		})
	}
}
