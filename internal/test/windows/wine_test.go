//go:build linux

package windows

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const checkout = "../../.."

var windows = target.Target{OS: target.Windows, Arch: "amd64"}

// template returns the path of the Godot for Windows.
func template(t *testing.T) string {
	cmd := exec.CommandContext(t.Context(), checkout+"/build/engines/windows.sh")
	cmd.Stderr = os.Stderr
	path, err := cmd.Output()
	require.NoError(t, err)
	return strings.TrimSpace(string(path))
}

// wine runs a command line in dir, with further variables, and returns what it printed.
func wine(t *testing.T, dir string, env []string, line ...string) (string, error) {
	script, err := filepath.Abs(checkout + "/build/wine/run.sh")
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), script, line...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	output, err := cmd.CombinedOutput()
	return strings.ReplaceAll(string(output), "\r\n", "\n"), err
}
