package exit

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

var (
	scratch  string
	building sync.Once
	// engines start the built game, by the name of the engine's build.
	engines map[string]engine.Command
)

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "gdbridge-exit-"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	m.Run()
}

func build(t *testing.T) {
	files.DependOn(t, "../../..")
	source, err := project.Open("testdata/game")
	require.NoError(t, err)
	var log strings.Builder
	_, err = builder.Build(t.Context(), source, builder.Options{Log: &log})
	require.NoError(t, err, log.String())
	game, err := engine.Stage(source, filepath.Join(scratch, "game"))
	require.NoError(t, err)

	// A release template asks for the release library, but only a debug library reports at exit.
	host := target.Host()
	library, err := filepath.Glob(game.Path("bin/*.debug.*" + host.LibrarySuffix()))
	require.NoError(t, err)
	require.Len(t, library, 1)
	require.NoError(t, os.Link(library[0], game.Path("bin/"+strings.Replace(filepath.Base(library[0]), ".debug.", ".release.", 1))))

	e, err := engine.Find(t.Context())
	require.NoError(t, err)
	template, err := e.Template(host, true)
	require.NoError(t, err)
	program, err := engine.PlaceTemplate(template, game)
	require.NoError(t, err)
	engines = map[string]engine.Command{
		"editor":  {Path: e.Editor, Args: []string{"--path", game.Dir}},
		"release": {Path: program},
	}
}

// A run is one case of the game, with further flags and variables for the engine.
type run struct {
	name       string
	flags, env []string
	exitCode   int
}

// check plays the case in each engine, requires that it ran and ended by itself, and hands the result to judge.
func (r run) check(t *testing.T, judge func(t *testing.T, result engine.Result)) {
	building.Do(func() { build(t) })
	require.NotEmpty(t, engines, "the game did not build")
	for name, command := range engines {
		t.Run(name, func(t *testing.T) {
			command.Args = append(append([]string{"--headless", "--fixed-fps", "60"}, command.Args...), r.flags...)
			command.Env = append([]string{"EXIT_CASE=" + r.name, "GDBRIDGE_REPORT=", "XDG_DATA_HOME=" + scratch, "MALLOC_PERTURB_=165"}, r.env...)
			command.Timeout = 2 * time.Minute
			result, err := engine.Run(t.Context(), command)
			require.NoError(t, err)
			t.Log(result.Messages())
			require.False(t, result.TimedOut)
			require.Equal(t, r.exitCode, result.ExitCode, result.Status)
			require.Contains(t, result.Output, "played "+r.name+"\n")
			judge(t, result)
		})
	}
}

// notes returns what the game passed to its function note.
func notes(result engine.Result) (list []string) {
	for line := range strings.Lines(result.Output) {
		if text, ok := strings.CutPrefix(line, "note: "); ok {
			list = append(list, strings.TrimSpace(text))
		}
	}
	return list
}
