//go:build unix

package toolexec

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWhatTurnsItOff(t *testing.T) {
	for _, c := range []struct {
		plain, flags string
		on           bool
	}{
		{"", "-trimpath", true},
		{"0", "-trimpath", true},
		{"1", "-trimpath", false},
		{"", "-trimpath -toolexec=theirs", false},
		{"", `"--toolexec=theirs too"`, false},
	} {
		t.Setenv(PlainVariable, c.plain)
		t.Setenv("GOFLAGS", c.flags)
		_, on := Flag()
		assert.Equal(t, c.on, on, c)
	}
}

func TestOtherProgramsRunAsTheyAre(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), self, argument, "sh", "-c", `echo "$0"; exit 3`, "two words")
	out, _ := cmd.Output()
	assert.Equal(t, "two words\n", string(out))
	assert.Equal(t, 3, cmd.ProcessState.ExitCode())
}
