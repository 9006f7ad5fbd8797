package exit

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
)

func TestWaitsUnderWayEndWithErrShutdown(t *testing.T) {
	run{name: "waits"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.ElementsMatch(t, []string{"OnMain: ErrShutdown", "Await: ErrShutdown", "Context: ErrShutdown"}, notes(result))
	})
}

func TestWaitsBegunAfterTheLastFrameGetErrShutdown(t *testing.T) {
	run{name: "late-waits"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.ElementsMatch(t, []string{"OnMain: ErrShutdown", "OnMainAsync: ErrShutdown", "Await: ErrShutdown", "Context: ErrShutdown"}, notes(result))
	})
}

func TestTheReportListsWhatGoHolds(t *testing.T) {
	run{name: "holdings", env: []string{"GDBRIDGE_REPORT=1"}}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err(), "what Go holds is no leak")
		assert.Regexp(t, `Go holds \d+ objects and \d+ values`, result.Output)
		assert.Regexp(t, `(?m)^3 × Gradient\n(\s.*\n)*?.*reports\.go:\d+`, result.Output)
		assert.Regexp(t, `(?m)^2 × Dictionary\n(\s.*\n)*?.*reports\.go:\d+`, result.Output)
	})
}

func TestThereIsNoReportUnlessAskedFor(t *testing.T) {
	run{name: "holdings"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.NotContains(t, result.Output, "Go holds")
	})
}

func TestNodesThatNobodyFreedAreNamed(t *testing.T) {
	run{name: "orphans"}.check(t, func(t *testing.T, result engine.Result) {
		assert.Regexp(t, `WARNING: gdbridge: leaked 2 × Timer: .*\n(\s.*\n)*?.*reports\.go:\d+`, result.Output)
		assert.Equal(t, 1, strings.Count(result.Output, "gdbridge: leaked"), "the freed node and the one with a parent are no leaks")
	})
}

func TestOnlyACycleThatCannotBeFreedIsNamed(t *testing.T) {
	run{name: "cycles"}.check(t, func(t *testing.T, result engine.Result) {
		assert.Regexp(t, `WARNING: gdbridge: leaked a cycle through a container.*: Link\.metadata/bag → Array → \(the start\)`, result.Output)
		assert.Equal(t, 1, strings.Count(result.Output, "gdbridge: leaked"))
	})
}

func TestNoStringNameIsOrphaned(t *testing.T) {
	run{name: "names", flags: []string{"--verbose"}}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err())
		assert.Equal(t, []string{"echo 3", "rang loud", "mood calm"}, notes(result))
		assert.NotContains(t, result.Output, "Orphan StringName")
		assert.NotContains(t, result.Output, "unclaimed string names")
	})
}

// Without this, the test above would also pass in an engine that never reports them.
func TestTheEngineDoesReportAnOrphanedStringName(t *testing.T) {
	run{name: "orphans", flags: []string{"--verbose"}}.check(t, func(t *testing.T, result engine.Result) {
		assert.Contains(t, result.Output, "Orphan StringName: Forgotten")
	})
}

func TestEachLineThatLeavesAFileOpenIsNamedOnce(t *testing.T) {
	run{name: "files"}.check(t, func(t *testing.T, result engine.Result) {
		require.NoError(t, result.Err(), "it is no error")
		assert.Regexp(t, `WARNING: .*never closed: .*dropped\.txt.*\n.*reports\.go:\d+`, result.Output)
		assert.Regexp(t, `WARNING: .*never closed: .*held\.txt.*\n.*reports\.go:\d+`, result.Output)
		assert.Equal(t, 2, strings.Count(result.Output, "never closed"))
	})
}

func TestACoroutineLeftInsideACallbackEndsTheGameWithItsCause(t *testing.T) {
	run{name: "stranded", exitCode: 2}.check(t, func(t *testing.T, result engine.Result) {
		assert.Contains(t, result.Output, "a coroutine yielded from inside a call from the engine")
	})
}
