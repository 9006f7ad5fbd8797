package lifetimes

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

// onMain runs fn on the main thread, where a loop of engine calls is far quicker. fn must not use require.
func onMain(t testing.TB, fn func()) {
	t.Helper()
	require.NoError(t, godot.OnMain(fn))
}

func exists(id int64) bool { return godot.IsInstanceIDValid(id) }

func countExisting(ids []int64) (n int) {
	for _, id := range ids {
		if exists(id) {
			n++
		}
	}
	return n
}

// idle runs frames, with a forced collection every tenth.
func idle(t testing.TB, frames int) {
	for range frames / 10 {
		runtime.GC()
		gdtest.Frames(t, 10)
	}
}

// eventually runs frames and Go's collector, but never ref.Collect, until done.
func eventually(t testing.TB, done func() bool) {
	t.Helper()
	gdtest.WaitUntil(t, func() bool {
		runtime.GC()
		return done()
	})
}

func panicOf(fn func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	fn()
	return nil
}

func objectCount() int { return int(godot.Performance().GetMonitor(godot.PerformanceObjectCount)) }

func onInit(t *testing.T, fn func(wrapped.Object)) {
	duringInit.Store(&fn)
	t.Cleanup(func() { duringInit.Store(nil) })
}

// assertFlat runs work twice and checks that the second run leaves nothing more behind than the first.
func assertFlat(t *testing.T, work func()) {
	t.Helper()
	measure := func() (int64, ref.Stats) {
		work()
		ref.Collect()
		return godot.OS().GetStaticMemoryUsage(), ref.ReadStats()
	}
	bytes, stats := measure()
	bytesAfter, statsAfter := measure()
	assert.InDelta(t, bytes, bytesAfter, 2048, "the engine's static memory, which only debug engines count")
	assert.LessOrEqual(t, statsAfter.Values, stats.Values)
	assert.LessOrEqual(t, statsAfter.Objects, stats.Objects)
	assert.LessOrEqual(t, statsAfter.Closures, stats.Closures)
}

// holderSource is a script with places to keep objects.
const holderSource = "extends RefCounted\nvar a: Object\nvar b\nvar list := []\n"

func newScripted(script *godot.GDScript) *godot.RefCounted {
	o := godot.New[godot.RefCounted]()
	o.SetScript(script)
	return o
}

func set(t testing.TB, o godot.AnyObject, property variant.StringName, value any) {
	assert.NoError(t, o.AsObject().Set(property, value))
}

// expectPause checks that fn pauses the game once, and that a debug library says why.
func expectPause(t *testing.T, cause string, fn func()) {
	t.Helper()
	before, warnings := ref.ReadStats().Pauses, 1
	if gdtest.ReleaseLibrary() {
		warnings = 0
	}
	gdtest.ExpectWarnings(t, warnings, cause, fn)
	assert.Greater(t, ref.ReadStats().Pauses, before)
}

func manualCycles(t testing.TB) {
	previous := ref.SetBudget(ref.Budget{Release: 500_000})
	t.Cleanup(func() { ref.SetBudget(previous) })
}
