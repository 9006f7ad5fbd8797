package files_test

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/files"
)

func TestWriteChangesOnlyWhatDiffers(t *testing.T) {
	dir := testfiles.Dir(t, nil)
	for _, step := range []struct {
		content string
		changed bool
	}{{"one", true}, {"one", false}, {"two", true}, {"", true}, {"", false}} {
		changed, err := files.Write(filepath.Join(dir, "a", "b"), []byte(step.content), 0o644)
		require.NoError(t, err)
		assert.Equal(t, step.changed, changed)
		assert.Equal(t, testfiles.Tree{"a/b": step.content}, testfiles.ReadAll(t, dir))
	}
}

func TestFailedWriteLeavesNothingBehind(t *testing.T) {
	tree := testfiles.Tree{"folder/kept": "x"}
	dir := testfiles.Dir(t, tree)
	_, err := files.Write(filepath.Join(dir, "folder"), []byte("y"), 0o644)
	assert.ErrorContains(t, err, "folder")
	assert.Equal(t, tree, testfiles.ReadAll(t, dir))
}

func TestCopyKeepsLinksPermissionsAndOpenReaders(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits, and does not replace an open file")
	}
	dir := testfiles.Dir(t, testfiles.Tree{"real": "old", "source": "new"})
	file := filepath.Join(dir, "real")
	require.NoError(t, os.Chmod(file, 0o600))
	require.NoError(t, os.Symlink("real", filepath.Join(dir, "link")))
	reader, err := os.Open(file)
	require.NoError(t, err)
	defer reader.Close()

	_, err = files.Copy(filepath.Join(dir, "link"), filepath.Join(dir, "source"))
	require.NoError(t, err)

	assert.Equal(t, "new", testfiles.Read(t, dir, "real"))
	info, err := os.Stat(file)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
	old := make([]byte, 3)
	_, err = reader.Read(old)
	require.NoError(t, err)
	assert.Equal(t, "old", string(old))
}
