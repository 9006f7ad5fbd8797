package saving

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/exporter"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

func TestFilesReadTheSameFromAnExportedPack(t *testing.T) {
	files.DependOn(t, "../../..")
	t.Setenv("GOWORK", "")
	godot, err := engine.Ensure(t.Context(), t.Output())
	require.NoError(t, err)
	p, err := project.Open(files.Dir(t, asModule(t, files.Fixture(t, "testdata/packed"))))
	require.NoError(t, err)
	program, err := exporter.Export(t.Context(), godot, p, exporter.Options{})
	require.NoError(t, err)

	const level = `"{\"level\": 1}\n" <nil>`
	rest := []string{"<nil> saved", "<nil> <nil> true", "<nil>", "<nil> true text <nil>", "<nil> true text <nil>", "finished"}
	assert.Equal(t, append([]string{"false", "<nil>", level, "true", "<nil>"}, rest...),
		play(t, engine.Command{Path: godot.Editor, Args: []string{"--path", p.Dir}}).notes)
	assert.FileExists(t, p.Path("written"))
	assert.Equal(t, append([]string{
		"true", "<nil>", "<nil>", level, "true", "write res://written: res:// is read-only in an exported game: write to user://",
	}, rest...), play(t, engine.Command{Path: program}).notes)
}
