package classes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/itest/classes/kit"
)

//gd:class
type Boss struct {
	kit.Actor
	ticker

	Taunt classdb.Virtual[func(who string, times int8) string] `gd:"virtual"`
	Roar  classdb.Virtual[func()]                              `gd:"virtual"`
}

// ticker lends an override to a class that embeds it.
type ticker struct{ ticks int }

func (t *ticker) OnProcess(float64) { t.ticks++ }

func (b *Boss) OnInit()                { b.Health *= 10; b.Record("Boss init") }
func (b *Boss) OnReady()               { b.Record("Boss ready") }
func (b *Boss) OnPredelete()           { b.Record("Boss predelete of " + b.GetClass()) }
func (b *Boss) Speak(to string) string { return "kneel, " + to }

func (b *Boss) OnNotification(what int64) {
	if what == kit.Poke {
		b.Record("Boss poked")
	}
}

//gd:class abstract
type Vehicle struct {
	godot.RefCounted

	Wheels int `gd:"property"`
}

//gd:class name=Bicycle
type bike struct{ Vehicle }

func (b *bike) OnInit() { b.Wheels = 2 }

//gd:class virtual
type Template struct{ godot.RefCounted }

//gd:class internal
type Helper struct{ godot.Node }

//gd:class singleton
type Scoreboard struct {
	godot.Object

	Score int `gd:"property"`
}

func TestHooksRunForEachAncestorAndOverridesOnce(t *testing.T) {
	b := withChild(godot.New[Boss](), "Hat", godot.New[godot.Node]())
	log := b.Log
	gdtest.Add(t, b)
	assert.NotNil(t, b.Hat())
	b.Notification(kit.Poke)
	b.NotificationWith(kit.Poke, true)
	assert.Equal(t, "an actor", b.ToString())
	b.Free()
	assert.Equal(t, []string{
		"Actor init", "Boss init", "Boss ready", "Actor poked", "Boss poked", "Boss poked", "Actor poked",
		"Boss predelete of Boss", "Actor predelete", "Actor exit",
	}, *log)
}

func TestOverrideFromAnEmbeddedType(t *testing.T) {
	b := gdtest.Add(t, godot.New[Boss]())
	gdtest.Frames(t, 3)
	assert.Equal(t, 3, b.ticks)
}

func TestCastsFollowGoInheritance(t *testing.T) {
	b := gdtest.Add(t, godot.New[Boss]())
	actor, ok := godot.Cast[kit.Actor](b.AsNode())
	require.True(t, ok)
	assert.Same(t, &b.Actor, actor)
	_, ok = godot.Cast[Boss](gdtest.Add(t, godot.New[kit.Actor]()))
	assert.False(t, ok)
}

func TestScriptOverridesADeclaredVirtual(t *testing.T) {
	b := gdtest.Add(t, godot.New[Boss]())
	_, ok := b.Taunt.Override()
	assert.False(t, ok)

	b.SetScript(gdtest.Compile(t, `extends Boss
func _taunt(who: String, times: int) -> String: return who.repeat(times)
func _roar() -> void: health = 1`))
	assert.Equal(t, 100, b.Health, "attaching a script keeps the fields")
	taunt, ok := b.Taunt.Override()
	require.True(t, ok)
	assert.Equal(t, "hahaha", taunt("ha", 3))
	roar, ok := b.Roar.Override()
	require.True(t, ok)
	roar()

	b.SetScript(nil)
	assert.Equal(t, 1, b.Health, "removing a script keeps the fields")
	_, ok = b.Taunt.Override()
	assert.False(t, ok)
	assert.Contains(t, panicText(func() { roar() }), "Boss._roar")
}

func TestVirtualWithAWrongResultIsAnError(t *testing.T) {
	b := gdtest.Add(t, godot.New[Boss]())
	b.SetScript(gdtest.Compile(t, "extends Boss\nfunc _taunt(who, times): return [] if times else who"))
	taunt, _ := b.Taunt.Override()
	assert.Contains(t, panicText(func() { taunt("ha", 1) }), "the result of Boss._taunt")
}

func TestAbstractClassCannotBeCreated(t *testing.T) {
	assert.Contains(t, panicText(func() { godot.New[Vehicle]() }), "abstract")
	assert.False(t, godot.ClassDB().CanInstantiate("Vehicle"))
	assert.Equal(t, 2, godot.New[bike]().Wheels)
}

func TestInternalClassIsForGoAlone(t *testing.T) {
	assert.Equal(t, "Helper", gdtest.Add(t, godot.New[Helper]()).GetClass())
	assert.False(t, godot.ClassDB().CanInstantiate("Helper"))
}

func TestSingletonIsOneObjectForGoAndScripts(t *testing.T) {
	classdb.Singleton[Scoreboard]().Score = 41
	script := gdtest.Instantiate(t, "extends RefCounted\nfunc run() -> void: Scoreboard.score += 1")
	gdtest.Call[any](t, script, "run")
	assert.Equal(t, 42, classdb.Singleton[Scoreboard]().Score)
	assert.Contains(t, panicText(func() { classdb.Singleton[Boss]() }), "//gd:class singleton")
}
