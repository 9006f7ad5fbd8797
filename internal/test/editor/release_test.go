package editor

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestPluginsStayOutOfReleaseLibraries(t *testing.T) {
	e := newGame(t)
	cmd := exec.CommandContext(t.Context(), e.tool, "build", "--release", e.dir)
	cmd.Env = append(os.Environ(), "GOWORK=")
	output, err := cmd.CombinedOutput()
	e.NoError(err, "%s", output)
	library, err := os.ReadFile(strings.Replace(e.library, ".debug.", ".release.", 1))
	e.NoError(err)
	t.Logf("the release library has %d bytes", len(library))
	e.True(bytes.Contains(library, []byte("main.Gauge")))
	for _, text := range []string{"main.Workshop", "main.Banner", "Inspector plugin of"} {
		e.False(bytes.Contains(library, []byte(text)), text)
	}
}
