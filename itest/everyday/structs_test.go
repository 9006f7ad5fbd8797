package everyday

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

type Item struct {
	Name  string `gd:"required"`
	Count uint8  `gd:"was=amount:number"`
}

type located struct{ At variant.Vector2 }

type Save struct {
	located

	MaxHP  int
	secret string `gd:"name=pass word"`
	Cache  []int  `gd:"-"`
	Hand   Item
	Bag    []Item
	Chests map[string]Item
}

type Tree struct {
	Value    int
	Branches []Tree
}

type Open struct {
	Known int
	Other map[string]any `gd:"rest"`
}

const saveText = `{"at": Vector2(1, 2), "max_hp": 7, "pass word": "x", "hand": {"name": "axe", "count": 1},
	"bag": [{"name": "gem", "count": 2}], "chests": {"cave": {"name": "map", "count": 3}}}`

func sampleSave() Save {
	return Save{
		located: located{variant.Vector2{X: 1, Y: 2}}, MaxHP: 7, secret: "x", Hand: Item{"axe", 1},
		Bag: []Item{{"gem", 2}}, Chests: map[string]Item{"cave": {"map", 3}},
	}
}

func evaluate(t *testing.T, expression string) variant.Variant {
	t.Helper()
	return gdtest.Call[variant.Variant](t, gdtest.Instantiate(t, "func value(): return "+expression), "value")
}

func from[T any](t *testing.T, expression string) (T, error) {
	t.Helper()
	return variant.As[T](evaluate(t, expression))
}

func TestAStructIsTheDictionaryThatAScriptWrites(t *testing.T) {
	save := sampleSave()
	save.Cache = []int{1}
	assert.Equal(t, evaluate(t, saveText).String(), variant.New(save).String(), "the keys are in the order of the fields")
	assert.True(t, evaluate(t, saveText).Equal(variant.New(save)))
	got, err := from[Save](t, saveText)
	require.NoError(t, err)
	assert.Equal(t, sampleSave(), got)
}

func TestKeysThatAreAccepted(t *testing.T) {
	for text, want := range map[string]Item{
		`{name = "a", count = 2}`:                        {"a", 2},
		`{"name": "a"}`:                                  {"a", 0},
		`{"name": &"a", "number": 2.0}`:                  {"a", 2},
		`JSON.parse_string('{"count": 2, "name": "a"}')`: {"a", 2},
	} {
		got, err := from[Item](t, text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestDictionariesThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"hand": {"name": "a", "cuont": 2}}`:                `key hand: wrong type: everyday.Item has no field for the key "cuont": use name, count`,
		`{"hand": {"name": "a", 5: 2}}`:                      `has no field for the key "5"`,
		`{"cache": []}`:                                      `has no field for the key "cache"`,
		`{"bag": [{"count": 2}]}`:                            "key bag: element 0: wrong type: the Dictionary lacks the key name",
		`{"hand": {"name": "a", "count": 1, "amount": 2}}`:   "the key count of everyday.Item is there under two of its names",
		`{"max_hp": 1, "hand": {"name": "a", "count": 256}}`: "key hand: key count: out of range: 256 does not fit uint8",
		`{"max_hp": "1"}`:                                    "key max_hp: wrong type: got String where int is needed",
		`null`:                                               "where Dictionary is needed",
	} {
		got, err := from[Save](t, text)
		require.ErrorContains(t, err, want, text)
		assert.Zero(t, got, text)
	}
}

func TestARestFieldKeepsUnknownKeys(t *testing.T) {
	const text = `{"known": 1, "later": [2]}`
	open, err := from[Open](t, text)
	require.NoError(t, err)
	assert.Len(t, open.Other, 1)
	assert.True(t, evaluate(t, text).Equal(variant.New(open)))

	open.Other["known"] = 2
	require.ErrorContains(t, panicOf(t, func() { variant.New(open) }), "the rest field has a key of the field known")

	some, err := from[struct {
		_     struct{} `gd:"rest"`
		Known int
	}](t, text)
	require.NoError(t, err)
	assert.Equal(t, 1, some.Known)
}

func TestStructsThatCannotCross(t *testing.T) {
	type twice struct {
		MaxHP int
		MaxHp int
	}
	for want, x := range map[string]any{
		"field wall: it is not exported, so its value would be lost": []time.Time{},
		"it has no field to make a key of":                           struct{}{},
		"the field MaxHP has the key max_hp too":                     twice{},
		"field Next: the engine has no type like *everyday.Item":     struct{ Next *Item }{},
		"the tag rest needs a map": struct {
			A, B int `gd:"rest"`
		}{},
	} {
		require.ErrorContains(t, panicOf(t, func() { variant.New(x) }), want)
	}
}

func drawTree(t *rapid.T, depth int) Tree {
	tree := Tree{Value: rapid.Int().Draw(t, "value")}
	for range rapid.IntRange(0, depth).Draw(t, "branches") {
		tree.Branches = append(tree.Branches, drawTree(t, depth-1))
	}
	return tree
}

func TestAStructThatContainsItself(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := drawTree(t, 3)
		got, err := variant.As[Tree](godot.BytesToVar(godot.VarToBytes(tree)))
		require.NoError(t, err)
		assert.Equal(t, tree, got)
	})

	endless := Tree{Branches: make([]Tree, 2)}
	endless.Branches[0], endless.Branches[1] = endless, endless
	require.ErrorIs(t, panicOf(t, func() { variant.New(endless) }), variant.ErrDoesNotFit)

	var loop variant.Dictionary
	loop.Set("value", 1)
	loop.Set("branches", []any{loop, loop})
	defer loop.Clear()
	_, err := variant.As[Tree](variant.New(loop))
	require.ErrorContains(t, err, "see that none contains itself")
}

type Link struct {
	Next  *Vault
	Stuff variant.Array
}

//gd:class
type Vault struct {
	godot.Resource

	Save   Save                `gd:"export"`
	Items  []Item              `gd:"export"`
	Link   Link                `gd:"storage"`
	Stored godot.Signal1[Item] `gd:"signal"`
}

//gd:method
//gd:default item=Item{"dust", 1}
func (v *Vault) Double(item Item) Item {
	item.Count *= 2
	v.Stored.Emit(item)
	return item
}

func TestStructsInMethodsAndSignals(t *testing.T) {
	for _, typed := range []string{"", ": Vault"} {
		script := gdtest.Instantiate(t, fmt.Sprintf(`
var heard := []
func run(vault%s):
	vault.stored.connect(func(item: Dictionary): heard.append(item.count))
	return [vault.double({"name": "a", "count": 2}).count, vault.double().count] + heard
func misspell(vault%[1]s): vault.double({"name": "a", "cuont": 2})`, typed))
		vault := godot.New[Vault]()
		var heard []Item
		vault.Stored.Connect(nil, func(item Item) { heard = append(heard, item) })
		assert.Equal(t, []int{4, 2, 4, 2}, gdtest.Call[[]int](t, script, "run", vault))
		errors := gdtest.CaptureErrors(t, func() { gdtest.Call[any](t, script, "misspell", vault) })
		require.NotEmpty(t, errors)
		assert.Contains(t, errors[0], `Vault.double: argument item: wrong type: everyday.Item has no field for the key "cuont"`)
		assert.Equal(t, []Item{{"a", 4}, {"dust", 2}}, heard)
	}
}

func TestStructPropertiesAreSavedWhole(t *testing.T) {
	for _, name := range []string{"vault.tres", "vault.res"} {
		path, vault := filepath.Join(t.TempDir(), name), godot.New[Vault]()
		vault.Save, vault.Items, vault.Link.Next = sampleSave(), []Item{{"a", 1}}, godot.New[Vault]()
		vault.Link.Next.Save.MaxHP = 9
		require.NoError(t, godot.ResourceSaver().SaveWith(vault, path, 0))
		loaded, err := godot.Load[Vault](path)
		require.NoError(t, err)
		require.NotSame(t, vault, loaded)
		assert.Equal(t, vault.Save, loaded.Save)
		assert.Equal(t, vault.Items, loaded.Items)
		assert.Equal(t, 9, loaded.Link.Next.Save.MaxHP)
	}
}

func TestABadDictionaryLeavesThePropertyAlone(t *testing.T) {
	vault := godot.New[Vault]()
	vault.Save = sampleSave()
	gdtest.ExpectError(t, `no field for the key "mana"`, func() {
		require.ErrorIs(t, vault.Set("save", map[string]int{"max_hp": 1, "mana": 2}), variant.ErrWrongType)
	})
	assert.Equal(t, sampleSave(), vault.Save)
}

func TestCyclesThroughStructsAreCollected(t *testing.T) {
	weak := func() ref.Weak[Vault] {
		a, b := godot.New[Vault](), godot.New[Vault]()
		require.NoError(t, a.Set("link", Link{Next: b}))
		require.NoError(t, b.Set("link", Link{Next: a}))
		return ref.MakeWeak(a)
	}()
	ref.Collect()
	assert.Nil(t, weak.Get())
}

func TestTheReportNamesACycleThroughAStructsContainer(t *testing.T) {
	vault := godot.New[Vault]()
	vault.Link.Stuff.Append(vault)
	defer vault.Link.Stuff.Clear()
	var report strings.Builder
	require.NoError(t, ref.WriteReport(&report))
	assert.Contains(t, report.String(), "Vault.Link.Stuff → Array")
}
