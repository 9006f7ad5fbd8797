package api

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// userFolder returns a new folder under user://, in the engine's terms and the system's.
func userFolder(t *testing.T) (engine, system string) {
	system, err := os.MkdirTemp(godot.OS().GetUserDataDir(), "files")
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll(system)) })
	return "user://" + filepath.Base(system), system
}

func noise(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func TestFSIsAFileSystem(t *testing.T) {
	root, system := userFolder(t)
	require.NoError(t, os.CopyFS(system, fstest.MapFS{
		"a.txt": {Data: []byte("one")}, "empty": {}, ".hidden": {Data: []byte("h")}, "sub/deep/é 日本.bin": {Data: noise(40)}, "none": {Mode: fs.ModeDir},
	}))
	for _, root := range []string{root, root + "/", system, root + "/sub/.."} {
		assert.NoError(t, fstest.TestFS(godot.FS(root), "a.txt", "empty", ".hidden", "sub/deep/é 日本.bin", "none"), root)
	}
	info, err := fs.Stat(godot.FS(root), "a.txt")
	require.NoError(t, err)
	want, err := os.Stat(filepath.Join(system, "a.txt"))
	require.NoError(t, err)
	assert.Equal(t, want.ModTime().Unix(), info.ModTime().Unix())

	text, err := fs.ReadFile(godot.FS("res://"), "project.godot")
	require.NoError(t, err)
	assert.Equal(t, godot.FileAccessGetFileAsString("res://project.godot"), string(text))
}

func TestFSErrorsNameTheCause(t *testing.T) {
	root, _ := userFolder(t)
	require.NoError(t, godot.WriteFile(root+"/file", nil))
	files := godot.FS(root)
	for name, want := range map[string]error{
		"missing": fs.ErrNotExist, "file/below": fs.ErrNotExist, "../file": fs.ErrInvalid, "/file": fs.ErrInvalid, "": fs.ErrInvalid,
		`a\b`: fs.ErrInvalid, "file\x00": fs.ErrInvalid, "res://project.godot": fs.ErrInvalid,
	} {
		_, err := files.Open(name)
		assert.Equal(t, &fs.PathError{Op: "open", Path: name, Err: want}, err)
	}
	_, err := fs.ReadDir(files, "file")
	assert.ErrorContains(t, err, "not a folder")
	_, err = fs.ReadFile(files, ".")
	assert.ErrorContains(t, err, "is a folder")
	_, err = godot.FS("").Open("file")
	assert.ErrorContains(t, err, "empty root")

	_, err = godot.OpenFile(root+"/missing", godot.FileAccessRead)
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = godot.OpenFile(root, godot.FileAccessRead)
	assert.ErrorContains(t, err, "is a folder")
}

func TestEveryKindOfFileIsAStream(t *testing.T) {
	root, _ := userFolder(t)
	for name, open := range map[string]func(string, godot.FileAccessModeFlags) *godot.FileAccess{
		"plain": godot.FileAccessOpen, "compressed": godot.FileAccessOpenCompressed,
		"encrypted": func(path string, flags godot.FileAccessModeFlags) *godot.FileAccess {
			return godot.FileAccessOpenEncryptedWithPass(path, flags, "pass")
		},
	} {
		for _, data := range [][]byte{noise(100), noise(2<<20 + 5)} {
			out := open(root+"/"+name, godot.FileAccessWrite).Stream()
			n, err := out.Write(data)
			require.NoError(t, err, name)
			assert.Equal(t, len(data), n)
			require.NoError(t, out.Close())

			in := open(root+"/"+name, godot.FileAccessRead).Stream()
			if len(data) < 1000 {
				assert.NoError(t, iotest.TestReader(in, data), name)
			} else {
				got, err := io.ReadAll(in)
				assert.NoError(t, err)
				assert.True(t, bytes.Equal(data, got), name)
			}
			require.NoError(t, in.Close())
		}
	}
}

func TestAStreamSharesItsFilesPositionAndEnd(t *testing.T) {
	root, _ := userFolder(t)
	file := godot.FileAccessOpen(root+"/file", godot.FileAccessWriteRead)
	stream := file.Stream()
	file.Store8('a')
	_, err := io.WriteString(stream, "bc")
	require.NoError(t, err)
	at, err := stream.Seek(-2, io.SeekCurrent)
	require.NoError(t, err)
	assert.EqualValues(t, 1, at)
	_, err = stream.Seek(-9, io.SeekEnd)
	assert.ErrorContains(t, err, "before the start")
	_, err = stream.Seek(0, 7)
	assert.ErrorIs(t, err, fs.ErrInvalid)
	assert.EqualValues(t, 'b', file.Get8())

	file.Close()
	_, err = stream.Read(make([]byte, 1))
	assert.ErrorIs(t, err, fs.ErrClosed)
	assert.ErrorIs(t, stream.Close(), fs.ErrClosed)
	assert.ErrorIs(t, new(godot.FileStream).Close(), fs.ErrClosed)
}

func TestAStreamRefusesWhatItsModeCannotDo(t *testing.T) {
	root, _ := userFolder(t)
	for _, file := range []*godot.FileAccess{
		godot.FileAccessOpen(root+"/plain", godot.FileAccessWrite), godot.FileAccessOpenCompressed(root+"/compressed", godot.FileAccessWrite),
	} {
		file.StoreString("text")
		file.Seek(0)
		gdtest.CaptureErrors(t, func() {
			n, err := file.Stream().Read(make([]byte, 2))
			assert.Zero(t, n)
			assert.ErrorIs(t, err, godot.ErrFileCantRead)
		})
		file.Close()
	}
	in, err := godot.OpenFile(root+"/plain", godot.FileAccessRead)
	require.NoError(t, err)
	defer in.Close()
	_, err = in.Write([]byte("more"))
	assert.ErrorIs(t, err, godot.ErrFileCantWrite)
}

func TestAStreamServesPackageZipOnSeveralGoroutines(t *testing.T) {
	root, _ := userFolder(t)
	file, err := godot.OpenFile(root+"/a.zip", godot.FileAccessWriteRead)
	require.NoError(t, err)
	defer file.Close()
	content := fstest.MapFS{"a": {Data: noise(9000)}, "b": {Data: noise(20000)}, "c": {Data: noise(7)}}
	out := zip.NewWriter(file)
	require.NoError(t, out.AddFS(content))
	require.NoError(t, out.Close())

	size, err := file.Seek(0, io.SeekEnd)
	require.NoError(t, err)
	in, err := zip.NewReader(file, size)
	require.NoError(t, err)
	var readers sync.WaitGroup
	for name, want := range content {
		readers.Go(func() {
			got, err := fs.ReadFile(in, name)
			assert.NoError(t, err)
			assert.True(t, bytes.Equal(want.Data, got), name)
		})
	}
	readers.Wait()
}

func TestAPipeIsAStream(t *testing.T) {
	stdio, _ := godot.OS().ExecuteWithPipe("head", variant.NewPackedStringArray("-n1")).Get("stdio")
	pipe := as[*godot.FileAccess](t, stdio).Stream()
	defer pipe.Close()
	_, err := io.WriteString(pipe, "one\ntwo\n")
	require.NoError(t, err)
	text, err := io.ReadAll(pipe)
	require.NoError(t, err)
	assert.Equal(t, "one\n", string(text))
	_, err = pipe.Seek(0, io.SeekStart)
	assert.ErrorContains(t, err, "no position")
}

func TestWriteFileIsNotUndoneByAnOlderHandle(t *testing.T) {
	root, _ := userFolder(t)
	older := godot.FileAccessOpenCompressed(root+"/save", godot.FileAccessWrite)
	older.StoreString("older")
	gdtest.CaptureErrors(t, func() { assert.NoError(t, godot.WriteFile(root+"/save", []byte("newer"))) })
	older.Close()
	assert.Equal(t, "newer", godot.FileAccessGetFileAsString(root+"/save"))
}

func TestWriteFileErrorsNameThePath(t *testing.T) {
	root, _ := userFolder(t)
	err := godot.WriteFile(root+"/missing/save", nil)
	assert.ErrorIs(t, err, fs.ErrNotExist)
	assert.ErrorContains(t, err, "write "+root+"/missing/save: ")
	assert.ErrorContains(t, godot.WriteFile(root, nil), "not a regular file")
	assert.ErrorContains(t, godot.WriteFile("usr://save", nil), "start it with user://")
	assert.ErrorContains(t, godot.WriteFile("", nil), "start it with user://")
}
