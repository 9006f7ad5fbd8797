package classes

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// The files in fixtures were saved from Item and Chest by the first release, and every later one must open them.
// Never change those files, nor the names and types of these fields.
//
//gd:class
type Item struct {
	godot.Resource

	Title   string          `gd:"export"`
	MaxHP   int32           `gd:"export"`
	Mood    Mood            `gd:"export"`
	Tint    variant.Color   `gd:"export"`
	Weights []float32       `gd:"export"`
	Prices  map[string]int  `gd:"export"`
	Parts   []*Item         `gd:"export"`
	Curve   *godot.Gradient `gd:"export"`
	Serial  int             `gd:"storage"`
	Scratch int             `gd:"property"`
	Stack   int             `gd:"export"`
}

func (i *Item) OnInit() { i.Stack = 99 }

//gd:class
type Chest struct {
	godot.Node2D

	Loot   *Item           `gd:"export"`
	Lock   *godot.Node2D   `gd:"export"`
	Guards []*godot.Node2D `gd:"export"`
	Opened godot.Signal0   `gd:"signal"`
	lid    *godot.Node2D   `gd:"node=%Lid"`

	creaks int
}

//gd:method
func (c *Chest) Creak() { c.creaks++ }

func sword() *Item {
	i, hilt := godot.New[Item](), godot.New[Item]()
	hilt.Title, hilt.Stack = "hilt", 0
	i.Title, i.MaxHP, i.Mood, i.Tint = "épée", -7, MoodVeryAngry, variant.Color{R: 1, A: 0.5}
	i.Weights, i.Prices, i.Parts = []float32{0.5, 2}, map[string]int{"buy": 10}, []*Item{hilt, nil}
	i.Curve, i.Serial, i.Scratch = godot.New[godot.Gradient](), 12, 34
	return i
}

func assertSword(t *testing.T, i *Item) {
	t.Helper()
	require.NotNil(t, i)
	assert.Equal(t,
		[]any{"épée", int32(-7), MoodVeryAngry, variant.Color{R: 1, A: 0.5}, []float32{0.5, 2}, map[string]int{"buy": 10}, 12, 0, 99},
		[]any{i.Title, i.MaxHP, i.Mood, i.Tint, i.Weights, i.Prices, i.Serial, i.Scratch, i.Stack})
	assert.NotNil(t, i.Curve)
	require.Len(t, i.Parts, 2)
	assert.Equal(t, []any{"hilt", 0}, []any{i.Parts[0].Title, i.Parts[0].Stack})
	assert.Nil(t, i.Parts[1])
}

func packedChest(t *testing.T) *godot.PackedScene {
	t.Helper()
	c, lid := godot.New[Chest](), godot.New[godot.Node2D]()
	defer c.Free()
	withChild(c, "Lid", lid).SetName("Chest")
	lid.SetOwner(c)
	lid.SetUniqueNameInOwner(true)
	c.Loot, c.Lock, c.Guards = sword(), lid, []*godot.Node2D{lid}
	linker := gdtest.Instantiate(t, "extends RefCounted\nfunc link(c: Chest) -> void: c.opened.connect(c.creak, CONNECT_PERSIST)")
	gdtest.Call[any](t, linker, "link", c)
	scene := godot.New[godot.PackedScene]()
	require.NoError(t, scene.Pack(c))
	return scene
}

func assertChest(t *testing.T, path string) {
	t.Helper()
	c := gdtest.LoadScene[Chest](t, path)
	assertSword(t, c.Loot)
	require.NotNil(t, c.lid)
	assert.Same(t, c.lid, c.Lock)
	assert.Equal(t, []*godot.Node2D{c.lid}, c.Guards)
	c.Opened.Emit()
	assert.Equal(t, 1, c.creaks)
}

func save(t *testing.T, r godot.AnyResource, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, godot.ResourceSaver().SaveWith(r, path, 0))
	return path
}

func loadItem(t *testing.T, path string) *Item {
	t.Helper()
	i, err := godot.Load[Item](path)
	require.NoError(t, err)
	return i
}

func TestResourcesAndScenesSaveAndLoad(t *testing.T) {
	assertSword(t, loadItem(t, save(t, sword(), "sword.tres")))
	assertSword(t, loadItem(t, save(t, sword(), "sword.res")))
	assertChest(t, save(t, packedChest(t), "chest.tscn"))
	assertChest(t, save(t, packedChest(t), "chest.scn"))
}

func TestFilesOfTheFirstReleaseStillOpen(t *testing.T) {
	assertSword(t, loadItem(t, "res://classes/fixtures/sword.tres"))
	assertSword(t, loadItem(t, "res://classes/fixtures/sword.res"))
	assertChest(t, "res://classes/fixtures/chest.tscn")
}

func TestDefaultsAreNotSaved(t *testing.T) {
	text, err := os.ReadFile(save(t, godot.New[Item](), "plain.tres"))
	require.NoError(t, err)
	assert.Regexp(t, `\[resource\]\s*$`, string(text))
}

func TestDuplicateCopiesStoredProperties(t *testing.T) {
	twin, _ := godot.Cast[Item](sword().Duplicate())
	assertSword(t, twin)
}

func TestClassesLoadOnEngineThreads(t *testing.T) {
	scene, loader := packedChest(t), godot.ResourceLoader()
	var paths []string
	for range 20 {
		paths = append(paths, save(t, scene, "chest.tscn"))
	}
	for _, path := range paths {
		require.NoError(t, loader.LoadThreadedRequest(path))
	}
	for _, path := range paths {
		gdtest.WaitUntil(t, func() bool { return loader.LoadThreadedGetStatus(path) != godot.ResourceLoaderThreadLoadInProgress })
	}
	// The engine can leak a load's token if the result is taken while its worker is still finishing.
	time.Sleep(500 * time.Millisecond)
	for _, path := range paths {
		loaded := loader.LoadThreadedGet(path)
		assertChest(t, loaded.GetPath())
	}
}
