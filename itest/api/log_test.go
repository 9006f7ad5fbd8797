package api

import (
	"log/slog"
	"strings"
	"testing"
	"testing/slogtest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
)

// printed listens to the engine's log, and returns a function that gives the lines printed so far.
func printed(t *testing.T) func() []string {
	logger, _ := godot.Cast[godot.Logger](gdtest.Instantiate(t, "extends Logger\nvar lines: PackedStringArray\n"+
		"func _log_message(text, _error): lines.append(text.strip_edges())\nfunc all(): return lines"))
	godot.OS().AddLogger(logger)
	t.Cleanup(func() { godot.OS().RemoveLogger(logger) })
	return func() []string { return gdtest.Call[[]string](t, logger, "all") }
}

func TestLogHandlerKeepsTheContractOfSlog(t *testing.T) {
	lines := printed(t)
	slogtest.Run(t, func(*testing.T) slog.Handler { return godot.NewLogHandler(nil) }, func(t *testing.T) map[string]any {
		all := lines()
		require.NotEmpty(t, all)
		record := map[string]any{}
		for field := range strings.FieldsSeq(all[len(all)-1]) {
			key, value, _ := strings.Cut(field, "=")
			group, path := record, strings.Split(key, ".")
			for _, name := range path[:len(path)-1] {
				if group[name] == nil {
					group[name] = map[string]any{}
				}
				group = group[name].(map[string]any)
			}
			group[path[len(path)-1]] = value
		}
		return record
	})
}

func TestLogLevelsBecomeTheEngines(t *testing.T) {
	lines := printed(t)
	log := slog.New(godot.NewLogHandler(nil)).With("player", 2)
	log.Debug("hidden")
	assert.Empty(t, lines())
	slog.New(godot.NewLogHandler(&slog.HandlerOptions{Level: slog.LevelDebug})).Debug("shown")
	require.Len(t, lines(), 1)
	assert.Contains(t, lines()[0], "level=DEBUG msg=shown")

	gdtest.ExpectWarnings(t, 1, "msg=low player=2", func() { log.Warn("low") })
	entry := gdtest.ExpectError(t, "msg=lost player=2 lives=0", func() { log.Error("lost", "lives", 0) })
	assert.Contains(t, entry, "log_test.go")
}
