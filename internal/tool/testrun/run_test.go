package testrun

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// TestMain stands in for the tool when the go command calls it back.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != ExecCommand {
		os.Exit(m.Run())
	}
	if err := Exec(context.Background(), os.Args[2:], os.Stdout); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func TestGoTestFeaturesWorkInEveryEngine(t *testing.T) {
	profile := filepath.Join(t.TempDir(), "cover.out")
	o, err := ParseArgs([]string{"-C", "testdata/game", "--engine", "editor,debug,release", "--release", "--engine-env", "WORD=two", ".",
		"-json", "-count", "2", "-skip", "LeftOut", "-bench", ".", "-benchtime", "10x", "-coverprofile", profile, "-word", "one"})
	require.NoError(t, err)
	var stdout, stderr bytes.Buffer
	require.NoError(t, Run(t.Context(), o, &stdout, &stderr), "%s%s", &stderr, &stdout)

	passes := map[string]int{}
	var output strings.Builder
	for decoder := json.NewDecoder(&stdout); decoder.More(); {
		var event struct{ Action, Test, Output string }
		require.NoError(t, decoder.Decode(&event))
		output.WriteString(event.Output)
		if event.Action == "pass" {
			passes[event.Test]++
		}
	}
	// Examples ignore -count.
	assert.Equal(t, map[string]int{"": 1, "TestClock": 6, "TestClock/counts": 6, "TestSurroundings": 6, "TestImportedAsset": 6, "Example": 3}, passes)
	for _, name := range o.Engines {
		assert.Contains(t, output.String(), "TestMain in "+name+", release library true, word one, variable two\n")
	}
	assert.Equal(t, 6, strings.Count(output.String(), " ns/op"))
	coverage, err := os.ReadFile(profile)
	require.NoError(t, err)
	assert.Regexp(t, `game\.go:16\.\S+ 1 1\n`, string(coverage), "OnProcess ran")
	assert.Regexp(t, `game\.go:19\.\S+ 1 0\n`, string(coverage), "Rewind did not")
}

func TestMissingPackageFails(t *testing.T) {
	var out bytes.Buffer
	require.ErrorIs(t, Run(t.Context(), Options{Engines: []string{Editor}, Packages: []string{"./nowhere"}}, &out, &out), ErrFailed)
	assert.Contains(t, out.String(), "nowhere")
}

// faulty links the faults package once, and returns a function that runs it.
func faulty(t *testing.T) func(t *testing.T, engineName string, flags ...string) (string, error) {
	dir, err := filepath.Abs("testdata/game/faults")
	require.NoError(t, err)
	scratch := t.TempDir()
	overlay, err := writeOverlay(scratch, []goPackage{{Dir: dir, Name: "faults", Match: []string{"."}, TestGoFiles: []string{"faults_test.go"}}})
	require.NoError(t, err)
	library := filepath.Join(scratch, "faults"+target.Host().LibrarySuffix())
	require.NoError(t, builder.CompileTest(t.Context(), dir, library, builder.Options{LinkFlags: []string{hookLinkFlag}}, "-vet=off", "-overlay="+overlay))
	e, err := engine.Ensure(t.Context(), os.Stderr)
	require.NoError(t, err)

	return func(t *testing.T, engineName string, flags ...string) (string, error) {
		p, err := makePlan(t.Context(), e, Options{Engines: []string{engineName}}, Foreign{Target: target.Host()}, os.Stderr)
		require.NoError(t, err)
		if strings.Contains(t.Name(), "HangAtExit") {
			p.Grace = 5 * time.Second
		}
		var out bytes.Buffer
		err = p.run(t.Context(), dir, append([]string{library, "-test.v", "-test.timeout=1m"}, flags...), &out)
		return out.String(), err
	}
}

func TestEveryKindOfFaultFailsTheRun(t *testing.T) {
	run := faulty(t)
	both := []string{Editor, Release}
	for _, name := range both {
		out, err := run(t, name, "-test.run=^TestClean$")
		require.NoError(t, err, out)
		require.Contains(t, out, "--- PASS: TestClean")
	}

	for _, c := range []struct {
		test    string
		engines []string
		want    []string
	}{
		{"TestCrash", both, []string{"on purpose", "the engine crashed"}},
		{"TestHang", both, []string{"the tests hung", "faults.TestHang("}},
		{"TestError", both, []string{"--- PASS: TestError/innocent", "--- FAIL: TestError/guilty", "unexpected engine error", "Nowhere"}},
		{"TestLeakLine", both, []string{"--- PASS: TestLeakLine", "ObjectDB instances leaked", "leaks were reported at exit"}},
		{"TestLeakedObject", both, []string{"--- FAIL: TestLeakedObject", "leaked 1 engine object(s)"}},
		{"TestLeakedMemory", nil, []string{"--- FAIL: TestLeakedMemory", "leaked 1000 bytes of tracked memory"}},
		{"TestLeakInParallel", nil, []string{"--- FAIL: TestLeakInParallel", "ran in parallel leaked 1 engine object(s)"}},
		{"TestLeakBesideAScript", nil, []string{"leaked 1 engine object(s)"}},
		{"TestFramesInParallel", nil, []string{"a parallel test cannot run frames"}},
		{"TestAssertion", nil, []string{"--- FAIL: TestAssertion", "Not equal"}},
		{"TestPanic", nil, []string{"--- FAIL: TestPanic", "panic: on purpose"}},
		{"TestHangAtExit", nil, []string{"--- PASS: TestHangAtExit", "the engine hung"}},
		{"TestQuit", nil, []string{"the engine quit before the tests finished"}},
		{"TestExit", nil, []string{"=== RUN   TestExit"}},
		{"TestErrorWithoutHelpers", nil, []string{"--- FAIL: TestErrorWithoutHelpers", "ERROR: on purpose"}},
		{"TestErrorAtExit", nil, []string{"ERROR: on purpose", "errors after the tests"}},
		{"Example_error", nil, []string{"outside any test: unexpected engine error"}},
		{"TestWrongCount", nil, []string{`want 1 engine error(s) containing "twice", got 2`}},
		{"TestWrongText", nil, []string{`containing "this", got 0`, "ERROR: that"}},
		{"TestWait", nil, []string{"still waiting after 4 frames"}},
		{"TestBadSource", nil, []string{"Parse Error", "gdtest.Compile"}},
		{"TestHelperOnMain", nil, []string{"a helper was called on the main thread"}},
		{"TestNoScriptTests", nil, []string{"no function named test_"}},
		{"TestScript", []string{Editor}, []string{
			"failing_test.gd:5: got 1 (int), want 1.0 (float)", "want anything else", "want 1.5 (float) within", "want true (bool): a remark",
			"want false (bool)", "after an await", "--- FAIL: TestScript/test_script_error", `containing "never logged", got 0`,
			"declare it with one parameter",
		}},
	} {
		if c.engines == nil {
			c.engines = []string{Release} // It starts soonest.
		}
		for _, name := range c.engines {
			t.Run(c.test+"/"+name, func(t *testing.T) {
				t.Parallel()
				flags := []string{"-test.run=^" + c.test + "$"}
				if strings.HasPrefix(c.test, "TestHang") {
					flags = append(flags, "-test.timeout=1s")
				}
				out, err := run(t, name, flags...)
				require.ErrorIs(t, err, ErrFailed, out)
				for _, want := range c.want {
					assert.Contains(t, out, want)
				}
			})
		}
	}
}
