// Package itest runs the adapter and the benchmark peer in the engine.
package itest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func build(t *testing.T, pkg string, flags ...string) string {
	library := filepath.Join(t.TempDir(), "library.so")
	args := append([]string{"build", "-trimpath", "-buildmode=c-shared", "-o", library}, flags...)
	output, err := exec.CommandContext(t.Context(), "go", append(args, pkg)...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return library
}

// A game is one script and one library, in the editor build or the release template.
type game struct {
	library, entry string
	release        bool
}

func (g game) run(t *testing.T, script string, env ...string) engine.Result {
	dir := t.TempDir()
	source, err := os.ReadFile(filepath.Join("testdata", script))
	require.NoError(t, err)
	require.NoError(t, os.Mkdir(filepath.Join(dir, ".godot"), 0o755))
	for name, content := range map[string]string{
		"project.godot": "[application]\nrun/main_scene=\"res://main.tscn\"\nrun/flush_stdout_on_print=true\n",
		"main.gd":       string(source),
		"main.tscn": "[gd_scene format=3]\n[ext_resource type=\"Script\" path=\"res://main.gd\" id=\"1\"]\n" +
			"[node name=\"Main\" type=\"Node\"]\nscript = ExtResource(\"1\")\n",
		".godot/extension_list.cfg": "res://game.gdextension\n",
		"game.gdextension": fmt.Sprintf("[configuration]\nentry_symbol=%q\ncompatibility_minimum=\"4.6\"\n[libraries]\nlinux=%q\n",
			g.entry, g.library),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))
	}
	result, err := engine.Run(t.Context(), engine.Command{
		Path: g.program(t, dir), Args: []string{"--headless", "--quit-after", "60"}, Dir: dir,
		Env: append(env, "MALLOC_PERTURB_=165"), Timeout: 2 * time.Minute,
	})
	require.NoError(t, err, result.Output)
	require.Zero(t, result.ExitCode, result.Output)
	return result
}

func (g game) program(t *testing.T, dir string) string {
	e, err := engine.Find(t.Context())
	require.NoError(t, err)
	if !g.release {
		return e.Editor
	}
	p, err := project.Open(dir)
	require.NoError(t, err)
	template, err := e.Template(target.Host(), true)
	require.NoError(t, err)
	template, err = engine.PlaceTemplate(template, p)
	require.NoError(t, err)
	return template
}

// problems leaves out the errors of godot-go's own start-up, which asks for three functions that no engine has.
func problems(result engine.Result) []engine.Problem {
	known := regexp.MustCompile(`function: '(get_variant_get_internal_ptr_func|callable_custom_get_user_data|classdb_register_extension_class_5)'`)
	return slices.DeleteFunc(result.Problems, func(p engine.Problem) bool { return known.MatchString(p.Line) })
}

func lines(result engine.Result, prefix string) (found []string) {
	for _, match := range regexp.MustCompile(`(?m)^`+prefix+`: (.*)$`).FindAllStringSubmatch(result.Output, -1) {
		found = append(found, match[1])
	}
	return found
}
