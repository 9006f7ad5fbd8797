package gdtest

import (
	"strings"
	"testing"

	"github.com/gdbridge/gdbridge/gdtest/internal/host"
	"github.com/gdbridge/gdbridge/internal/wire"
)

// ExpectErrors runs fn, which must make the engine log exactly count errors that contain text, and returns them,
// each with its location. Any other error fails the test as usual. Calls may nest, and the innermost has first pick.
// An empty text matches every error.
func ExpectErrors(t testing.TB, count int, text string, fn func()) []string {
	t.Helper()
	found := capture(t, wire.Error, text, fn)
	checkCount(t, "error", count, text, found)
	return found
}

// ExpectError is [ExpectErrors] for one error. It returns "" if there was none.
func ExpectError(t testing.TB, text string, fn func()) string {
	t.Helper()
	return strings.Join(ExpectErrors(t, 1, text, fn), "\n")
}

// ExpectWarnings is [ExpectErrors] for warnings. An unexpected warning is printed, and fails nothing.
func ExpectWarnings(t testing.TB, count int, text string, fn func()) []string {
	t.Helper()
	found := capture(t, wire.Warning, text, fn)
	checkCount(t, "warning", count, text, found)
	return found
}

// CaptureErrors runs fn and returns all errors that the engine logged meanwhile, for the test to judge.
func CaptureErrors(t testing.TB, fn func()) []string {
	t.Helper()
	return capture(t, wire.Error, "", fn)
}

func capture(t testing.TB, severity wire.Severity, text string, fn func()) (found []string) {
	t.Helper()
	enter(t)
	e := host.Expect(t, severity, text)
	defer func() {
		t.Helper()
		found = e.End(t)
	}()
	fn()
	return nil
}

func checkCount(t testing.TB, kind string, count int, text string, found []string) {
	t.Helper()
	if len(found) != count {
		t.Errorf("want %d engine %s(s) containing %q, got %d\n%s", count, kind, text, len(found), strings.Join(found[:min(len(found), 20)], "\n"))
	}
}
