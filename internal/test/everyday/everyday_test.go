package everyday

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

var noteLine = regexp.MustCompile(`(?m)^NOTE (.*?) *$`)

// notes runs the engine, which must log no error and report no leak, and returns what the project noted.
func notes(t *testing.T, program string, args ...string) (all []string) {
	t.Helper()
	home := t.TempDir()
	result, err := engine.Run(t.Context(), engine.Command{
		Path: program, Args: append([]string{"--headless"}, args...), Timeout: 3 * time.Minute,
		Env: []string{"XDG_CONFIG_HOME=" + home, "XDG_DATA_HOME=" + home, "XDG_CACHE_HOME=" + home},
	})
	require.NoError(t, err)
	require.Zero(t, result.ExitCode, result.Output)
	assert.Empty(t, result.Problems, result.Output)
	assert.NotRegexp(t, "(?i)leaked|still in use", result.Output)
	for _, m := range noteLine.FindAllStringSubmatch(result.Output, -1) {
		all = append(all, m[1])
	}
	return all
}

func unset(names ...string) (text string) {
	for _, name := range names {
		text += fmt.Sprintf(" The property %q is required, and is not set.", name)
	}
	return text
}

func TestProject(t *testing.T) {
	files.DependOn(t, "../../..")
	t.Setenv("GOWORK", "")
	godot, err := engine.Ensure(t.Context(), t.Output())
	require.NoError(t, err)
	repo, err := filepath.Abs("../../..")
	require.NoError(t, err)
	tree := files.Fixture(t, "testdata/game")
	// The workspace shares this module's compiled packages.
	tree["go.mod"], tree["go.work"] = "module example.com/game\n\ngo 1.26.0\n", fmt.Sprintf("go 1.26.0\n\nuse (\n.\n%q\n)\n", repo)
	p, err := project.Open(files.Dir(t, tree))
	require.NoError(t, err)
	library, err := builder.Build(t.Context(), p, builder.Options{})
	require.NoError(t, err)

	t.Run("the linker drops the methods that the game never calls", func(t *testing.T) {
		content, err := os.ReadFile(library)
		require.NoError(t, err)
		assert.True(t, bytes.Contains(content, []byte("Node.get_node_or_null ")), "a method's description is in the library")
		assert.False(t, bytes.Contains(content, []byte("Node.get_tree_string_pretty ")), "something calls reflect's Method or MethodByName")
	})
	t.Run("a game finds its autoloads, and leaks no preload", func(t *testing.T) {
		assert.Equal(t, []string{"points 0 3 res://fade.tres", "scripts [5 res://fade.tres] [0 res://fade.tres]"}, notes(t, godot.Editor, "--path", p.Dir))
	})
	t.Run("the Scene dock warns of required properties", func(t *testing.T) {
		// Door is a placeholder, so its own warning shows only in Gate, which is a tool. Hatch has a script.
		assert.Equal(t, []string{
			"opened Door:" + unset("target", "title"), "opened Gate:" + unset("target", "title", "keys", "look") + " Own.", "opened Whole:",
			"opened Hatch:" + unset("target", "title"), "default res://fade.tres",
			"edited Door:", "edited Gate:" + unset("keys", "look") + " Own.", "edited Whole:" + unset("keys"), "edited Hatch:",
			"cleared Door:" + unset("title"), "cleared Gate:" + unset("keys", "look") + " Own.", "cleared Whole:" + unset("keys"), "cleared Hatch:",
			"deleted Door:" + unset("target", "title"),
			"finished",
		}, notes(t, godot.Editor, "--path", p.Dir, "--editor"))
	})
}
