package replace

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

func assertOnly(t *testing.T, path, content string) {
	t.Helper()
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, content, string(got))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestAFileIsCreatedAndReplaced(t *testing.T) {
	path := filepath.Join(files.Dir(t, nil), "save é.json")
	for _, content := range []string{"the first", "next", ""} {
		require.NoError(t, File(path, []byte(content)))
		assertOnly(t, path, content)
	}
}

func TestAFailureLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(files.Dir(t, nil), "save")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o444))
	assert.ErrorIs(t, File(path, []byte("new")), fs.ErrPermission)
	assert.ErrorIs(t, File(filepath.Dir(path), nil), errNotAFile)
	assert.ErrorIs(t, File(path+"s/save", nil), fs.ErrNotExist)
	assertOnly(t, path, "old")
}

func TestAnOpenFileIsNeverChanged(t *testing.T) {
	path := filepath.Join(files.Dir(t, nil), "save")
	require.NoError(t, File(path, []byte("old")))
	reader, err := os.Open(path)
	require.NoError(t, err)
	defer reader.Close()

	if err := File(path, []byte("new")); runtime.GOOS == "windows" {
		require.Error(t, err)
		assertOnly(t, path, "old")
	} else {
		require.NoError(t, err)
		assertOnly(t, path, "new")
	}
	var seen bytes.Buffer
	_, err = seen.ReadFrom(reader)
	require.NoError(t, err)
	assert.Equal(t, "old", seen.String())
}

func TestWritersDoNotMix(t *testing.T) {
	const size = 100_000
	path := filepath.Join(files.Dir(t, nil), "save")
	var writers sync.WaitGroup
	for _, letter := range "abcd" {
		writers.Go(func() { assert.NoError(t, File(path, bytes.Repeat([]byte{byte(letter)}, size))) })
	}
	writers.Wait()
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	assertOnly(t, path, strings.Repeat(string(got[:1]), size))
}
