package everyday

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

const fadePath = "res://everyday/fixtures/fade.tres"

var mobScene = godot.Preload[godot.PackedScene]("res://everyday/fixtures/mob.tscn")

func TestPreloadKeepsWhatAScriptPreloads(t *testing.T) {
	id := mobScene.Get().GetInstanceID()
	ref.Collect()
	twin := gdtest.Instantiate(t, `func scene(): return preload("res://everyday/fixtures/mob.tscn")`)
	assert.Equal(t, id, gdtest.Call[*godot.PackedScene](t, twin, "scene").GetInstanceID())
}

func TestPreloadOnManyGoroutines(t *testing.T) {
	fade := godot.Preload[godot.Gradient](fadePath)
	got := make([]*godot.Gradient, 8)
	var group sync.WaitGroup
	for i := range got {
		group.Go(func() { got[i] = fade.Get() })
	}
	group.Wait()
	for _, gradient := range got {
		assert.Same(t, fade.Get(), gradient)
	}
	ref.Take(fade.Get()).Release()
	assert.EqualValues(t, 2, fade.Get().GetInterpolationMode(), "it loads again what the program released")
}

func TestPreloadFailsWithTheErrorOfLoad(t *testing.T) {
	require.ErrorIs(t, panicOf(t, func() { godot.Preload[godot.Gradient]("res://none.tres").Get() }), godot.ErrFileNotFound)
	err := panicOf(t, func() { godot.Preload[godot.PackedScene](fadePath).Get() })
	require.ErrorIs(t, err, variant.ErrWrongType)
	assert.ErrorContains(t, err, "fade.tres: wrong type: it is a Gradient, not a PackedScene")
}

//gd:class
type Spawner struct {
	godot.Node

	scene *godot.PackedScene      `gd:"load=res://everyday/fixtures/mob.tscn"`
	Fade  *godot.Gradient         `gd:"export,load=res://everyday/fixtures/fade.tres"`
	held  ref.Ref[godot.Gradient] `gd:"load=res://everyday/fixtures/fade.tres"`

	hadScene bool
}

func (s *Spawner) OnInit() { s.hadScene = s.scene != nil }

//gd:class
type Nest struct{ Spawner }

func TestLoadTagFillsFieldsBeforeOnInit(t *testing.T) {
	nest := gdtest.Add(t, godot.New[Nest]())
	assert.True(t, nest.hadScene)
	assert.Same(t, mobScene.Get(), nest.scene)
	assert.Equal(t, fadePath, gdtest.Call[*godot.Gradient](t, nest, "get", "fade").GetPath())
	assert.Same(t, nest.Fade, nest.held.Get())
}

//gd:class
type Careless struct {
	godot.RefCounted

	missing *godot.Gradient    `gd:"load=res://none.tres"`
	wrong   *godot.PackedScene `gd:"load=res://everyday/fixtures/fade.tres"`
	right   *godot.Gradient    `gd:"load=res://everyday/fixtures/fade.tres"`
}

func TestLoadTagReportsEachFieldThatFails(t *testing.T) {
	var c *Careless
	errors := gdtest.ExpectErrors(t, 2, "Careless.", func() { c = godot.New[Careless]() })
	require.Len(t, errors, 2)
	assert.Contains(t, errors[0], "Careless.missing: load res://none.tres")
	assert.Contains(t, errors[1], "fade.tres: wrong type: got Gradient where PackedScene is needed")
	assert.Nil(t, c.missing)
	assert.Nil(t, c.wrong)
	assert.NotNil(t, c.right)
}

//gd:class
type Ouroboros struct {
	godot.Resource

	tail *Ouroboros `gd:"load=res://everyday/fixtures/ouroboros.tres"`
}

func TestLoadTagThatLeadsToItsOwnClassIsAnError(t *testing.T) {
	var o *Ouroboros
	errors := gdtest.CaptureErrors(t, func() { o = godot.New[Ouroboros]() })
	require.NotEmpty(t, errors)
	assert.Less(t, len(errors), 5)
	assert.Contains(t, errors[len(errors)-1], "Ouroboros.tail: load res://everyday/fixtures/ouroboros.tres")
	require.NotNil(t, o.tail)
	assert.Nil(t, o.tail.tail)
}
