package exit

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
)

func TestEachGoScriptEndsOnceWhoeverHoldsItsObject(t *testing.T) {
	for _, flags := range [][]string{nil, {"--verbose"}} {
		run{name: "scripts", flags: flags}.check(t, func(t *testing.T, result engine.Result) {
			require.NoError(t, result.Err())
			ends := notes(result)
			assert.ElementsMatch(t, []string{
				"autoload 1", "node's false", "global 1 true", "global 2 false", "engine's false", "ring true", "page's false", "page",
			}, ends)
			assert.Less(t, slices.Index(ends, "global 1 true"), slices.Index(ends, "global 2 false"), "an owner ends first")
			assert.Less(t, slices.Index(ends, "page's false"), slices.Index(ends, "page"), "a script ends before its object's class")
		})
	}
}
