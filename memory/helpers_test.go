package memory_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

type particle struct {
	Position, Velocity [3]float32
	Age                float64
}

// must is for calls whose failure is not what the test is about.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func bytesAt(p unsafe.Pointer, n int) []byte { return unsafe.Slice((*byte)(p), n) }

// lineAbove returns the site of the line before the call.
func lineAbove() string {
	_, file, line, _ := runtime.Caller(1)
	return fmt.Sprintf("%s:%d", file, line-1)
}

func panicOf(fn func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	fn()
	return nil
}

// requireFault checks an error's kind, and that a debug library names the site.
func requireFault(t *testing.T, err, debugKind, releaseKind error, site string) {
	t.Helper()
	if !memory.Tracking() {
		require.ErrorIs(t, err, releaseKind)
		return
	}
	require.ErrorIs(t, err, debugKind)
	require.ErrorContains(t, err, "allocated at "+site)
}

func needTracking(t *testing.T) {
	t.Helper()
	if !memory.Tracking() {
		t.Skip("only a debug library has this check")
	}
}

// tidy fails the test if it leaves memory allocated or prints an error that it
// does not take with the returned function.
func tidy(t *testing.T) (takePrinted func() []string) {
	t.Helper()
	var printed []string
	before, report := memory.TakeSnapshot(), track.Report
	track.Report = func(message string) { printed = append(printed, message) }
	t.Cleanup(func() {
		track.Report = report
		require.Empty(t, printed)
		require.Equal(t, memory.Diff{}, before.Compare())
	})
	return func() []string {
		defer func() { printed = nil }()
		return printed
	}
}

// inFreshProcess reruns the calling test alone in a child, where it returns true.
func inFreshProcess(t *testing.T) bool {
	t.Helper()
	if os.Getenv("MEMORY_TEST_CHILD") != "" {
		return true
	}
	child := exec.CommandContext(t.Context(), must(os.Executable()), "-test.v", "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "MEMORY_TEST_CHILD=1")
	out, err := child.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Contains(t, string(out), "--- PASS: "+t.Name())
	return false
}

// eachAllocator runs test with each allocator, able to hold 16 blocks of 1 KiB.
func eachAllocator(t *testing.T, test func(*testing.T, memory.Allocator)) {
	t.Helper()
	for name, open := range map[string]func() memory.Allocator{
		"heap":  func() memory.Allocator { return memory.Heap{} },
		"arena": func() memory.Allocator { return must(memory.NewArena("test", 128<<10)) },
		"stack": func() memory.Allocator { return must(memory.NewStack("test", 128<<10)) },
		"pool":  func() memory.Allocator { return must(memory.NewPool("test", 1024, 4096, 16)) },
	} {
		t.Run(name, func(t *testing.T) {
			tidy(t)
			a := open()
			test(t, a)
			if closer, ok := a.(interface{ Close() error }); ok {
				require.NoError(t, closer.Close())
			}
		})
	}
}
