//go:build linux

package windows

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

// Wine has neither Go nor a compiler, so the tool can build nothing there. It stages, runs and judges the tests of itest.
func TestTheToolUnderWine(t *testing.T) {
	t.Parallel()
	tool := filepath.Join(t.TempDir(), "gdbridge.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", tool, checkout+"/cmd/gdbridge")
	build.Env = append(os.Environ(), "GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=1", "CC=x86_64-w64-mingw32-gcc")
	messages, err := build.CombinedOutput()
	require.NoError(t, err, "%s", messages)
	dir := testfiles.Dir(t, testfiles.Fixture(t, checkout+"/internal/test/e2e/testdata/stress"))
	env := []string{"GODOT=" + template(t)}

	t.Run("finds the engine", func(t *testing.T) {
		output, err := wine(t, dir, env, tool, "engine", "show")
		require.NoError(t, err, output)
		assert.Regexp(t, `Godot 4\.6\S+, from GODOT\n  editor: Z:\\.*\.exe\n`, output)
	})
	t.Run("doctor says what is missing", func(t *testing.T) {
		output, err := wine(t, dir, env, tool, "doctor")
		require.Error(t, err, output)
		assert.Regexp(t, `(?m)^FAULT Go: `, output)
		assert.Regexp(t, `(?m)^ok .*4\.6`, output)
	})
	t.Run("a failed init changes nothing", func(t *testing.T) {
		before := testfiles.ReadAll(t, dir)
		output, err := wine(t, dir, env, tool, "init", "--module", "example.com/game")
		require.Error(t, err, output)
		assert.Contains(t, output, "go.dev")
		assert.Equal(t, before, testfiles.ReadAll(t, dir))
	})
}
