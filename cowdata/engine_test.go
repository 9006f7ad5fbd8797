package cowdata_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// exitProject builds testdata/exit, as a library of the same mode as this test.
func exitProject(t *testing.T) string {
	dir := t.TempDir()
	const library = "exit.so" // every system loads a library whatever its suffix
	for name, text := range map[string]string{
		"project.godot":                        "config_version=5\n[application]\nrun/main_scene=\"res://main.tscn\"\n",
		"main.tscn":                            "[gd_scene format=3]\n[node name=\"Main\" type=\"Node\"]\n",
		".godot/extension_list.cfg":            "res://exit.gdextension\n",
		".godot/global_script_class_cache.cfg": "list=[]\n",
		"exit.gdextension": fmt.Sprintf("[configuration]\nentry_symbol=\"gdbridge_init\"\ncompatibility_minimum=\"4.6\"\n"+
			"[libraries]\npc=\"res://%s\"\n", library),
	} {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
	args := []string{"build", "-trimpath", "-buildvcs=false", "-buildmode=c-shared", "-o", filepath.Join(dir, library)}
	if !mode.Debug() {
		args = append(args, "-ldflags="+mode.ReleaseFlag)
	}
	out, err := exec.CommandContext(t.Context(), "go", append(args, "./testdata/exit")...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return dir
}

func TestExitFromTheRealEngine(t *testing.T) {
	godot, err := engine.Find(t.Context())
	require.NoError(t, err)
	template, err := godot.Template(target.Host(), true)
	require.NoError(t, err)
	dir := exitProject(t)
	staged, err := project.Open(dir)
	require.NoError(t, err)
	game, err := engine.PlaceTemplate(template, staged)
	require.NoError(t, err)

	for name, program := range map[string]string{"editor": godot.Editor, "release": game} {
		run := func(t *testing.T, env ...string) engine.Result {
			result, err := engine.Run(t.Context(), engine.Command{
				Path: program, Args: []string{"--headless", "--quit-after", "2"}, Dir: dir,
				Env: append(env, "MALLOC_PERTURB_=165"), Timeout: time.Minute,
			})
			require.NoError(t, err)
			require.Zero(t, result.ExitCode, result.Output)
			require.Contains(t, result.Output, "megabytes held: 0 values: 1 7")
			return result
		}
		t.Run(name+"/held arrays are no leak", func(t *testing.T) {
			result := run(t)
			require.NoError(t, result.Err(), result.Output)
		})
		if mode.Debug() {
			t.Run(name+"/a real leak is reported", func(t *testing.T) {
				output := run(t, "LEAK=1").Output
				require.Contains(t, output, "gdbridge: leaked 1000 bytes in 1 block")
				require.Regexp(t, `exit/main.go:\d+ \(main.start\)`, output)
			})
		}
	}
}
