package api

import (
	"io"
	"os/signal"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/godot"
)

// A limit on the size of files stands in for a full disk.
func TestAStreamReportsAWriteThatTheDiskRefuses(t *testing.T) {
	const limit = 1 << 30
	var old syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old))
	signal.Ignore(syscall.SIGXFSZ)
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: limit, Max: old.Max}))
	defer func() { assert.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &old)) }()

	root, _ := userFolder(t)
	file, err := godot.OpenFile(root+"/sparse", godot.FileAccessWriteRead)
	require.NoError(t, err)
	defer file.Close()
	_, err = file.Seek(limit-3, io.SeekStart)
	require.NoError(t, err)
	_, err = file.Write([]byte("ab"))
	require.NoError(t, err)
	_, err = file.Write([]byte("cd"))
	assert.ErrorIs(t, err, godot.ErrFileCantWrite)
}
