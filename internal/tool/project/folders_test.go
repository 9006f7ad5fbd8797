package project_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

func TestOnlyTheGoCommandsVendorFolderIsHidden(t *testing.T) {
	theirs := open(t, testfiles.Tree{"vendor/shop.tscn": ""})
	require.NoError(t, theirs.HideVendor())
	assert.NoFileExists(t, theirs.Path("vendor/.gdignore"))

	p := open(t, testfiles.Tree{"vendor/modules.txt": ""})
	mark := p.Path("vendor/.gdignore")
	restore, err := p.HideVendorBriefly()
	require.NoError(t, err)
	assert.FileExists(t, mark)
	restore()
	assert.NoFileExists(t, mark)

	restore, err = p.HideVendorBriefly()
	require.NoError(t, err)
	require.NoError(t, p.HideVendor())
	restore()
	assert.FileExists(t, mark, "an editor that opened meanwhile still needs it")
}

func TestAFileSavedDuringAnImportIsNoticed(t *testing.T) {
	p := open(t, testfiles.Tree{"a.png": "x"})
	before, err := p.Assets()
	require.NoError(t, err)
	for _, step := range []struct {
		name   string
		edited bool
	}{{"a.png.import", false}, {"a.png", true}} {
		testfiles.Write(t, p.Dir, testfiles.Tree{step.name: "longer"})
		after, err := p.Assets()
		require.NoError(t, err)
		assert.Equal(t, step.edited, after.EditedSince(before), step.name)
	}
}
