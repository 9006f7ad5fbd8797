package gdtest

import (
	_ "embed"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/gdbridge/gdbridge/gdtest/internal/host"
	"github.com/gdbridge/gdbridge/godot"
)

//go:embed checker.gd
var checkerSource string

// RunScripts runs each file named *_test.gd in a res:// folder as a subtest, as [RunScript] does.
// It fails if there is none.
func RunScripts(t *testing.T, dir string) {
	t.Helper()
	enter(t)
	found := false
	for _, name := range slices.Sorted(slices.Values(godot.ResourceLoader().ListDirectory(dir).ToSlice())) {
		if strings.HasSuffix(name, "_test.gd") {
			found = true
			t.Run(strings.TrimSuffix(name, path.Ext(name)), func(t *testing.T) { RunScript(t, strings.TrimSuffix(dir, "/")+"/"+name) })
		}
	}
	if !found {
		t.Fatalf("gdtest.RunScripts: no file in %s is named *_test.gd", dir)
	}
}

// RunScript runs each test_ function of the GDScript file at a res:// path as a subtest, on an instance of its own,
// which is in the tree if it is a node. It fails if there is none.
//
// A function may await, and takes one argument, t, with these methods:
//
//	t.equal(got, want)     t.not_equal(got, other)     t.near(got, want, tolerance = 0.00001)
//	t.is_true(value)       t.is_false(value)           t.expect_error(text, count = 1)
//	t.fail(message)        t.note(message)             t.skip(reason)
//	t.add(node)            await t.frames(count)
//
// The five checks take an optional message last, and return whether they held.
func RunScript(t *testing.T, file string) {
	t.Helper()
	enter(t)
	script, err := godot.Load[godot.GDScript](file)
	host.CheckErrors(t)
	if err != nil {
		t.Fatalf("gdtest.RunScript: %v", err)
	}
	checker := Compile(t, checkerSource)
	names := Call[[]string](t, checker, "test_names", script)
	if len(names) == 0 {
		t.Fatalf("gdtest.RunScript: %s does not compile, or has no function named test_*", file)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) { runScriptTest(t, instantiate(t, checker), instantiate(t, script), name) })
	}
}

func runScriptTest(t *testing.T, checker, instance *godot.Object, name string) {
	if node, ok := godot.Cast[godot.Node](instance); ok {
		Add(t, node)
	}
	t.Cleanup(func() { Call[any](t, checker, "_free_added") })
	// What the script expects is known only when it has run.
	logged := CaptureErrors(t, func() {
		Call[any](t, checker, "_start", instance, name)
		WaitUntil(t, func() bool { return Call[bool](t, checker, "get", "_done") })
	})
	for _, note := range Call[[]string](t, checker, "get", "_notes") {
		t.Log(note)
	}
	for _, failure := range Call[[]string](t, checker, "get", "_failures") {
		t.Error(failure)
	}
	counts := Call[[]int64](t, checker, "get", "_error_counts")
	for i, text := range Call[[]string](t, checker, "get", "_error_texts") {
		var found []string
		logged = slices.DeleteFunc(logged, func(entry string) bool {
			matches := strings.Contains(entry, text)
			if matches {
				found = append(found, entry)
			}
			return matches
		})
		checkCount(t, "error", int(counts[i]), text, found)
	}
	for _, entry := range logged {
		t.Errorf("unexpected engine error:\n%s", entry)
	}
	if reason := Call[string](t, checker, "get", "_skipped"); reason != "" {
		t.Skip(reason)
	}
}
