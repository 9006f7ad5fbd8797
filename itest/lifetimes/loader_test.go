package lifetimes

import (
	"os"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// TallyLoader makes an Item of a file that holds one number.
//
//gd:class
type TallyLoader struct {
	godot.ResourceFormatLoader

	counts *loadCounts
}

type loadCounts struct{ all, offMain atomic.Int64 }

func (*TallyLoader) OnGetRecognizedExtensions() variant.PackedStringArray {
	return variant.NewPackedStringArray("tally")
}

func (*TallyLoader) OnHandlesType(class variant.StringName) bool {
	return class == "Item" || class == "Resource"
}

func (l *TallyLoader) OnLoad(path, _ string, _ bool, _ int64) any {
	l.counts.all.Add(1)
	if !godot.IsMainThread() {
		l.counts.offMain.Add(1)
	}
	number, err := strconv.ParseInt(godot.FileAccessGetFileAsString(path), 10, 64)
	if err != nil {
		return godot.ErrParseError
	}
	item := godot.New[Item]()
	item.Saved, item.unsaved = number, -number
	return item
}

// tallyFile writes a file, and adds a loader for it that only the engine holds.
func tallyFile(t *testing.T, content string) (path string, counts *loadCounts) {
	path, counts = "user://"+t.Name()+".tally", new(loadCounts)
	require.NoError(t, os.WriteFile(godot.ProjectSettings().GlobalizePath(path), []byte(content), 0o644))
	var weak ref.Weak[TallyLoader]
	onMain(t, func() {
		loader := godot.New[TallyLoader]()
		loader.counts, weak = counts, ref.MakeWeak(loader)
		godot.ResourceLoader().AddResourceFormatLoader(loader)
	})
	t.Cleanup(func() { godot.ResourceLoader().RemoveResourceFormatLoader(weak.Get()) })
	ref.Collect()
	return path, counts
}

func TestAGoLoaderServesGoAndScriptsThroughTheCache(t *testing.T) {
	path, counts := tallyFile(t, "12")
	script := gdtest.Instantiate(t, "func read(path): return load(path).unsaved()")
	assert.Contains(t, godot.ResourceLoader().GetRecognizedExtensionsForType("Item").ToSlice(), "tally")
	func() {
		item, err := godot.Load[Item](path)
		require.NoError(t, err)
		assert.Equal(t, -12, gdtest.Call[int](t, script, "read", path))
		assert.EqualValues(t, 12, item.Saved)
		assert.Equal(t, path, item.GetPath())
		assert.EqualValues(t, 1, counts.all.Load(), "the script got the cached resource")
	}()

	ref.Collect()

	assert.False(t, godot.ResourceLoader().HasCached(path), "returning it from OnLoad left no count behind")
	assert.Equal(t, -12, gdtest.Call[int](t, script, "read", path))
	assert.EqualValues(t, 2, counts.all.Load())
}

func TestAGoLoaderRunsOnTheEnginesLoadingThread(t *testing.T) {
	path, counts := tallyFile(t, "7")
	loader := godot.ResourceLoader()

	require.NoError(t, loader.LoadThreadedRequest(path))
	gdtest.WaitUntil(t, func() bool { return loader.LoadThreadedGetStatus(path) != godot.ResourceLoaderThreadLoadInProgress })
	ref.Collect()

	item, ok := godot.Cast[Item](loader.LoadThreadedGet(path))
	require.True(t, ok)
	assert.EqualValues(t, -7, item.unsaved)
	assert.EqualValues(t, 1, counts.offMain.Load())
}

func TestAGoLoadersErrorFailsTheLoad(t *testing.T) {
	path, counts := tallyFile(t, "no number")
	var err error

	logged := gdtest.CaptureErrors(t, func() { _, err = godot.Load[Item](path) })

	require.ErrorIs(t, err, godot.ErrFileCantRead)
	assert.NotEmpty(t, logged)
	assert.EqualValues(t, 1, counts.all.Load())
}
