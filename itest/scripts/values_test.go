package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

type titled interface{ Title() string }

func TestEveryWayToAnObjectGivesItsScriptsValue(t *testing.T) {
	earlier := gdtest.Add(t, godot.New[godot.Sprite2D]())
	earlier.SetScript(goScript(t, "hero"))
	hero := as[Hero](t, earlier)
	assert.EqualValues(t, 100, hero.Health)
	assert.Same(t, &hero.Actor, as[Actor](t, earlier))
	assert.Same(t, hero.AsNode(), earlier.GetParent().GetChild(earlier.GetIndex()))
	assert.Same(t, hero, variant.New(earlier).Interface())
	assert.True(t, wrapped.Same(earlier, hero))
	assert.Equal(t, "Hero", wrapped.ClassName(hero))
	assert.False(t, is[Trickster](earlier))

	title, ok := godot.As[titled](earlier)
	require.True(t, ok)
	assert.Equal(t, "hero", title.Title())

	as[godot.Sprite2D](t, hero).SetFlipH(true)
	assert.True(t, earlier.IsFlippedH(), "the object is still of its own class")

	other := gdtest.Add(t, godot.New[Actor]())
	assert.Same(t, &hero.Actor, gdtest.Call[*Actor](t, other, "befriend", earlier))
	assert.Same(t, &hero.Actor, other.Friend)
	assert.False(t, is[Hero](other))
	_, err := other.Call("befriend", gdtest.Add(t, godot.New[godot.Node2D]()))
	require.Error(t, err)
}

func TestAScriptOverridesItsParentsVirtual(t *testing.T) {
	_, ok := gdtest.Add(t, godot.New[Actor]()).Bonus.Override()
	assert.False(t, ok)
	bonus, ok := gdtest.Add(t, godot.New[Hero]()).Bonus.Override()
	require.True(t, ok)
	assert.EqualValues(t, 7, bonus())
}

func TestAScriptOnTheWrongKindOfObjectIsRefused(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Timer]())
	node.SetWaitTime(3)
	gdtest.ExpectError(t, "res://scripts/actor.go (Actor) embeds Node2D, so it cannot be attached to a Timer", func() {
		node.SetScript(goScript(t, "actor"))
	})
	assert.False(t, is[Actor](node))
	assert.True(t, node.GetScript().IsNil())
	assert.InDelta(t, 3, node.GetWaitTime(), 0)
}

func TestAScriptMayExtendAnAbstractEngineClass(t *testing.T) {
	label := gdtest.Add(t, godot.New[godot.Label]())
	label.SetScript(goScript(t, "shape"))
	as[Shape](t, label).Hide()
	assert.False(t, label.IsVisible())
	require.ErrorContains(t, panicOf(func() { godot.New[Shape]() }), "does not let CanvasItem be created")
}

//gd:class
type Puppet struct {
	godot.Node2D

	Strings int64 `gd:"export"`
}

//gd:method
func (p *Puppet) Dance() int64 { return p.Strings }

func TestAGoClassKeepsItsValueUnderAScript(t *testing.T) {
	puppet := gdtest.Add(t, godot.New[Puppet]())
	puppet.SetScript(goScript(t, "actor"))
	actor := as[Actor](t, puppet)
	require.NoError(t, puppet.Set("strings", 4))
	assert.Same(t, puppet, as[Puppet](t, actor))
	assert.EqualValues(t, 4, gdtest.Call[int64](t, actor, "dance"))
	assert.EqualValues(t, 90, gdtest.Call[int64](t, puppet, "hit"))
	assert.EqualValues(t, 90, actor.Health)
	assert.Same(t, actor, variant.New(puppet).Interface())
	_, dances := godot.As[interface{ Dance() int64 }](actor)
	assert.True(t, dances)

	puppet.SetScript(nil)
	assert.False(t, is[Actor](actor))
	assert.Same(t, puppet, as[Puppet](t, actor))
	assert.EqualValues(t, 4, puppet.Strings)
}

func TestAWeakFollowsTheScript(t *testing.T) {
	actor := gdtest.Add(t, godot.New[Actor]())
	asActor, asNode := ref.MakeWeak(actor), ref.MakeWeak(actor.AsNode())
	assert.Same(t, actor, asActor.Get())
	actor.SetScript(goScript(t, "trickster"))
	assert.Nil(t, asActor.Get())
	assert.True(t, wrapped.Same(actor, asNode.Get()))
}

func TestScenesInstancesAndInheritedScenes(t *testing.T) {
	party := gdtest.LoadScene[godot.Node](t, "res://scripts/fixtures/party.tscn")
	squire, champion := godot.GetNode[Actor](party, "Squire"), godot.GetNode[Hero](party, "Champion")
	assert.EqualValues(t, 5, squire.Health)
	assert.Same(t, &champion.Actor, squire.Friend)
	assert.EqualValues(t, 40, champion.Health, "it outlasts the inherited scene's change of script")
	assert.Equal(t, "onward", champion.Motto)
	assert.EqualValues(t, 3, champion.Weapon.Weight)
	assert.Same(t, squire.Weapon, champion.Weapon)

	squire.Log.Clear()
	squire.hand.SetName("Paw")
	assert.True(t, squire.Log.Has(variant.NewArray("bell")), "the scene's connection, under the editor's name for it")
}

func TestSavedFilesKeepScriptsAndValues(t *testing.T) {
	for _, path := range []string{"user://gear.tres", "user://gear.res"} {
		gear := godot.New[Gear]()
		gear.Spare = godot.New[Gear]()
		gear.Weight, gear.Spare.Weight = 1, 2
		require.NoError(t, godot.ResourceSaver().SaveWithPath(gear, path))
		loaded, err := godot.Load[Gear](path)
		require.NoError(t, err)
		assert.NotSame(t, gear, loaded)
		assert.Equal(t, []int64{1, 2}, []int64{loaded.Weight, loaded.Spare.Weight})
	}
	for _, path := range []string{"user://hero.tscn", "user://hero.scn"} {
		hero, scene := gdtest.Add(t, godot.New[Hero]()), godot.New[godot.PackedScene]()
		hero.Pack.Append(godot.New[Gear]())
		hero.Health, hero.Pack.At(0).Weight = 7, 8
		require.NoError(t, scene.Pack(hero))
		require.NoError(t, godot.ResourceSaver().SaveWithPath(scene, path))
		loaded := gdtest.LoadScene[Hero](t, path)
		assert.Equal(t, []int64{7, 8}, []int64{loaded.Health, loaded.Pack.At(0).Weight})
	}
}

func TestASavedValueThatTheScriptLacksIsReported(t *testing.T) {
	warnings := 1
	if gdtest.ReleaseLibrary() {
		warnings = 0
	}
	gdtest.ExpectWarnings(t, warnings, "has a value for mana, which the script Actor no longer has", func() {
		gdtest.LoadScene[Actor](t, "res://scripts/fixtures/outdated.tscn")
		gdtest.Frames(t, 2)
	})
}
