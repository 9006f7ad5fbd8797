//go:build linux

package e2e

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
)

// A user has a copy of the tool and an environment.
type user struct {
	tool string
	env  []string
}

func (u user) with(env ...string) user { return user{u.tool, slices.Concat(u.env, env)} }

// try runs a command line in dir. The word gdbridge at its start stands for the user's tool.
func (u user) try(t *testing.T, dir, line string, more ...string) (string, error) {
	words := append(strings.Fields(line), more...)
	if words[0] == "gdbridge" {
		words[0] = u.tool
	}
	start := time.Now()
	defer func() { t.Logf("%5.1f s: %s", time.Since(start).Seconds(), line) }()
	return command(t.Context(), dir, u.env, words[0], words[1:]...)
}

func (u user) do(t *testing.T, dir, line string, more ...string) string {
	t.Helper()
	out, err := u.try(t, dir, line, more...)
	require.NoError(t, err)
	return out
}

// newProject returns the folder of a project called mygame.
func (u user) newProject(t *testing.T) string {
	t.Helper()
	parent := testfiles.Dir(t, nil)
	u.do(t, parent, "gdbridge new mygame")
	return filepath.Join(parent, "mygame")
}

const (
	runBriefly = "gdbridge run --strict --timeout 1m --headless --quit-after 10"
	greeting   = "Hello from Go"
)

// play runs an engine or a game headless, and returns how it ended.
func play(t *testing.T, program string, args ...string) engine.Result {
	t.Helper()
	result, err := engine.Run(t.Context(), engine.Command{
		Path: program, Args: append([]string{"--headless"}, args...), Dir: t.TempDir(), Env: []string{"GODEBUG="}, Timeout: time.Minute,
	})
	require.NoError(t, err)
	return result
}

func playCleanly(t *testing.T, program string, args ...string) string {
	t.Helper()
	result := play(t, program, args...)
	require.NoError(t, result.Err(), result.Output)
	return result.Output
}
