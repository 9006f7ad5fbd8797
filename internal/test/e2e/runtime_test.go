//go:build linux

package e2e

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// stressProject builds testdata/stress with its class under the given name.
func stressProject(t *testing.T, class string) *project.Project {
	files := testfiles.Fixture(t, "testdata/stress")
	files["churn.go"] = strings.ReplaceAll(files["churn.go"], "Churn", class)
	dir := testfiles.Dir(t, files)
	installed.do(t, dir, "gdbridge init --module example.com/"+class)
	installed.do(t, dir, "gdbridge build")
	p, err := project.Open(dir)
	require.NoError(t, err)
	return p
}

// eachEngine gives the command line that runs the project in the editor build and in each template.
func eachEngine(t *testing.T, p *project.Project, test func(t *testing.T, program string, args ...string)) {
	t.Run("editor", func(t *testing.T) { test(t, godot.Editor, "--path", p.Dir) })
	for _, release := range []bool{false, true} {
		t.Run(target.Mode(release), func(t *testing.T) {
			template, err := godot.Template(target.Host(), release)
			require.NoError(t, err)
			test(t, placeTemplate(t, p, template))
		})
	}
}

func placeTemplate(t *testing.T, p *project.Project, template string) (program string) {
	staged, err := engine.Stage(p, t.TempDir())
	require.NoError(t, err)
	require.NoError(t, staged.WriteExtensionFor(p.Library(target.Host(), false)))
	program, err = engine.PlaceTemplate(template, staged)
	require.NoError(t, err)
	return program
}

func TestGoRuntimeInsideTheEngine(t *testing.T) {
	t.Parallel()
	p := stressProject(t, "Churn")

	t.Run("signal handlers do not conflict", func(t *testing.T) {
		eachEngine(t, p, func(t *testing.T, program string, args ...string) {
			assert.Contains(t, playCleanly(t, program, append(args, "--", "signals")...), "recovered 100 times")
		})
	})

	t.Run("an engine crash prints the engine's backtrace", func(t *testing.T) {
		for _, where := range []string{"crash", "crash_below_go"} {
			result := play(t, godot.Editor, "--path", p.Dir, "--", where)
			assert.False(t, result.TimedOut)
			assert.NotZero(t, result.ExitCode)
			assert.Contains(t, result.Output, "handle_crash: Program crashed with signal", where)
			assert.Contains(t, result.Output, "END OF C++ BACKTRACE", where)
		}
	})

	t.Run("with no crash handler, a crash below Go prints Go's stack", func(t *testing.T) {
		template, err := godot.Template(target.Host(), true)
		require.NoError(t, err)
		result := play(t, placeTemplate(t, p, template), "--", "crash_below_go")
		assert.False(t, result.TimedOut)
		assert.NotZero(t, result.ExitCode)
		assert.Regexp(t, `the engine crashed inside a call from Go:\n(.*\n)*.*churn\.go:\d+`, result.Output)
	})

	t.Run("two Go extensions call each other", func(t *testing.T) {
		other := stressProject(t, "Other")
		testfiles.Write(t, p.Dir, testfiles.Tree{
			"addons/other/other.so": testfiles.Read(t, other.Dir, other.Library(target.Host(), false)),
			"addons/other/other.gdextension": "[configuration]\nentry_symbol=\"gdbridge_init\"\ncompatibility_minimum=\"4.6\"\n" +
				"[libraries]\nlinux=\"other.so\"\n",
			p.ExtensionList(): "res://churn.gdextension\nres://addons/other/other.gdextension\n",
		})
		eachEngine(t, p, func(t *testing.T, program string, args ...string) {
			out := playCleanly(t, program, append(args, "--", "two")...)
			assert.Contains(t, out, "bounced 1000 times")
			assert.Equal(t, 2, strings.Count(out, "recovered 100 times"))
		})
	})
}
