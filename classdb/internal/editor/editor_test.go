package editor

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

func TestMessagesKeepTheirPlaces(t *testing.T) {
	assert.Equal(t, []message{
		{"/mon jeu/a.go", 3, "no parent"},
		{"./b.go", 12, "not enough arguments\n\thave ()"},
		{`C:\game\c.go`, 7, "undefined: x"},
	}, parseMessages("gdbridge: /mon jeu/a.go:3:6: no parent\ngo build in /game: exit status 1\n# game\n"+
		"./b.go:12:2: not enough arguments\n\thave ()\r\nC:\\game\\c.go:7: undefined: x"))
}

func TestCopiesOfEndedEditorsAreSwept(t *testing.T) {
	own := strconv.Itoa(os.Getpid())
	dir := testfiles.Dir(t, testfiles.Tree{own + "/a.so": "", "2147483000/b.so": ""})
	sweep(dir)
	assert.FileExists(t, filepath.Join(dir, own, "a.so"))
	assert.NoDirExists(t, filepath.Join(dir, "2147483000"))
}

func TestDisguiseHidesNoBuildFromTheSupervisor(t *testing.T) {
	dir := testfiles.Dir(t, testfiles.Tree{"game.so": "first"})
	path := filepath.Join(dir, "game.so")
	l := openLibrary(path, path, filepath.Join(dir, "loaded"))
	defer l.close(false)
	content, err := l.read()
	require.NoError(t, err)
	assert.Nil(t, content)
	assert.False(t, l.changed())

	testfiles.Write(t, dir, testfiles.Tree{"game.so": "second"})
	l.disguise()
	assert.True(t, l.changed())
	content, err = l.read()
	require.NoError(t, err)
	assert.Equal(t, "second", string(content))
}
