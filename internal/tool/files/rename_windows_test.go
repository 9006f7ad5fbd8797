package files

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

func TestALoadedLibraryIsReplacedAndLaterRemoved(t *testing.T) {
	system, err := windows.GetSystemDirectory()
	require.NoError(t, err)
	dir := testfiles.Dir(t, testfiles.Tree{"game.dll": testfiles.Read(t, system, "version.dll")})
	path := filepath.Join(dir, "game.dll")
	library, err := windows.LoadLibrary(path)
	require.NoError(t, err)
	require.Error(t, os.Remove(path), "the system locks a loaded library")

	_, err = Write(path, []byte("second"), 0o644)
	require.NoError(t, err)
	assert.Equal(t, "second", testfiles.Read(t, dir, "game.dll"))

	require.NoError(t, windows.FreeLibrary(library))
	_, err = Write(path, []byte("third"), 0o644)
	require.NoError(t, err)
	assert.Equal(t, testfiles.Tree{"game.dll": "third"}, testfiles.ReadAll(t, dir))
}

func TestAWriteWaitsForAReaderButNotForEver(t *testing.T) {
	dir := testfiles.Dir(t, testfiles.Tree{"game.dll": "first"})
	path := filepath.Join(dir, "game.dll")
	reader, err := os.Open(path)
	require.NoError(t, err)

	_, err = Write(path, []byte("second"), 0o644)
	require.ErrorContains(t, err, path)
	assert.Equal(t, testfiles.Tree{"game.dll": "first"}, testfiles.ReadAll(t, dir))

	time.AfterFunc(50*time.Millisecond, func() { _ = reader.Close() })
	_, err = Write(path, []byte("second"), 0o644)
	require.NoError(t, err)
}
