//go:build unix

package replace

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLinksAndPermissionsSurvive(t *testing.T) {
	t.Chdir(t.TempDir())
	target := filepath.Join("cloud", "save")
	require.NoError(t, os.Mkdir("cloud", 0o700))
	require.NoError(t, os.Symlink(target, "link"))
	require.NoError(t, File("link", []byte("first")))
	require.NoError(t, os.Chmod(target, 0o640))
	require.NoError(t, File("link", []byte("second")))

	assertOnly(t, target, "second")
	info, err := os.Stat(target)
	require.NoError(t, err)
	assert.EqualValues(t, 0o640, info.Mode())

	require.NoError(t, os.Symlink("loop", "loop"))
	assert.ErrorIs(t, File("loop", nil), errLinkLoop)
}
