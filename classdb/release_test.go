package classdb_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/mode"
)

const module = "github.com/gdbridge/gdbridge"

func listDeps(t *testing.T, tags, format, pkg string) []string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-tags="+tags, "-f", format, pkg).Output()
	require.NoError(t, err)
	return strings.Split(string(output), "\n")
}

// internal/test/editor looks at the bytes of a real library.
func TestAReleaseImportsNothingOfTheEditor(t *testing.T) {
	debug, release := listDeps(t, "", "{{.ImportPath}}", "."), listDeps(t, mode.ReleaseTag, "{{.ImportPath}}", ".")
	for _, path := range []string{module + "/classdb/internal/editor", module + "/classdb/internal/classinfo", module + "/internal/wire", "os/exec"} {
		assert.Contains(t, debug, path)
		assert.NotContains(t, release, path)
	}
}

func TestTheReleaseTagDoesNotRecompileTheEngineClasses(t *testing.T) {
	const files = "{{.ImportPath}} {{.GoFiles}} {{.CgoFiles}} {{.CFiles}} {{.SFiles}}"
	assert.Equal(t, listDeps(t, "", files, "../godot"), listDeps(t, mode.ReleaseTag, files, "../godot"))
}
