package editor

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestEditorCodeAndDocCommentsStayOutOfReleaseLibraries(t *testing.T) {
	e := newGame(t)
	cmd := exec.CommandContext(t.Context(), e.tool, "build", "--release", e.dir)
	cmd.Env = append(os.Environ(), "GOWORK=")
	output, err := cmd.CombinedOutput()
	e.NoError(err, "%s", output)
	library, err := os.ReadFile(strings.Replace(e.library, ".debug.", ".release.", 1))
	e.NoError(err)
	t.Logf("the release library has %d bytes", len(library))
	e.True(bytes.Contains(library, []byte("main.Gauge")))

	cmd = exec.CommandContext(t.Context(), e.tool, "build", e.dir)
	cmd.Env = append(os.Environ(), "GOWORK=")
	output, err = cmd.CombinedOutput()
	e.NoError(err, "%s", output)
	debug, err := os.ReadFile(e.library)
	e.NoError(err)
	for _, text := range []string{
		"main.Workshop", "main.Banner", "Inspector plugin of", // the project's editor classes
		"classdb/internal/editor.", "classdb/internal/classinfo.", "classdb/internal/gosource.", "os/exec.", "go/doc/comment.", "GoSupervisor", "func _build()",
		"Player walks to the right.", "Speed is in pixels a second.", "TakeDamage costs lives.", "Hurt is emitted for each hit.",
	} {
		e.True(bytes.Contains(debug, []byte(text)), "the debug library lacks %q", text)
		e.False(bytes.Contains(library, []byte(text)), "the release library holds %q", text)
	}
}
