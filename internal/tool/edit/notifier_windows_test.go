package edit

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

func TestNoFolderInsideTheProjectIsHeldOpen(t *testing.T) {
	dir := testfiles.Dir(t, testfiles.Tree{"art/hero/idle.png": "", "enemies/boss/boss.go": ""})
	w, err := New(Config{Dir: dir, Warn: func(err error) { assert.NoError(t, err) }})
	require.NoError(t, err)
	assert.Equal(t, []string{strings.ToLower(dir)}, slices.Collect(maps.Keys(w.events.trees)))
	require.NoError(t, w.Close())
	assert.Empty(t, w.events.trees)
}
