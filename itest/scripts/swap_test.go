package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestARemovedScriptEndsWhatItOwns(t *testing.T) {
	for name, next := range map[string]any{"none": nil, "Go": goScript(t, "radio"), "GDScript": gdtest.Compile(t, "extends Node")} {
		t.Run(name, func(t *testing.T) {
			earlier, bell := gdtest.Add(t, godot.New[godot.Node]()), gdtest.Add(t, godot.New[godot.Node]())
			var heard []string
			hear := func(who string) func() { return func() { heard = append(heard, who) } }
			bell.RenamedSignal().Connect(earlier, hear("wrapper"))
			earlier.SetScript(goScript(t, "trickster"))
			old := as[Trickster](t, earlier)
			connection := bell.RenamedSignal().Connect(old, hear("script"))
			callable := variant.NewOwnedCallable(old, hear("callable"))
			task := godot.Async(old, func(task *godot.Task) {
				defer hear("task")()
				old.TreeExitedSignal().Wait(task)
			})
			old.Left.Connect(nil, hear("left"))
			old.atEnd = old.Left.Emit
			require.True(t, callable.IsValid())

			earlier.SetScript(next)
			bell.SetName("Rung")
			assert.Equal(t, []string{"left", "task", "wrapper"}, heard)
			assert.Equal(t, 1, old.ends)
			assert.True(t, task.Done())
			assert.False(t, connection.Connected())
			assert.False(t, callable.IsValid())
			assert.False(t, is[Trickster](old))
			_, stillTricks := godot.As[interface{ Trick() string }](old)
			assert.False(t, stillTricks)

			old.SetName("Reached")
			assert.EqualValues(t, "Reached", earlier.GetName())
			earlier.SetScript(goScript(t, "trickster"))
			assert.NotSame(t, old, as[Trickster](t, old))
			assert.False(t, callable.IsValid(), "the script's second time on the object is another")
			earlier.Free()
			assert.Equal(t, 1, old.ends)
			assert.False(t, godot.Alive(old))
		})
	}
}

func TestAScriptSwapsItselfInMidCall(t *testing.T) {
	trickster := gdtest.Add(t, godot.New[Trickster]())
	radio := goScript(t, "radio")
	trickster.inCall = func() {
		trickster.SetScript(radio)
		trickster.SetName("After")
	}
	assert.Equal(t, "done", gdtest.Call[string](t, trickster, "trick"))
	assert.EqualValues(t, "After", as[Radio](t, trickster).GetName())
	assert.Equal(t, 1, trickster.ends)
}

func TestAFreedNodeEndsItsScriptOnceAndItsTasks(t *testing.T) {
	trickster, actor := godot.New[Trickster](), godot.New[Actor]()
	var state wrapped.State
	trickster.atEnd = func() { state = wrapped.StateOf(trickster) }
	trickster.Free()
	assert.Equal(t, 1, trickster.ends)
	assert.Equal(t, wrapped.Destructing, state)

	whole := false
	godot.Async(actor, func(task *godot.Task) {
		defer func() { whole = godot.Alive(actor) }()
		actor.Hurt.Wait(task)
	})
	actor.Free()
	assert.True(t, whole, "the task's deferred calls could use the node")
}

func TestTheScriptCannotChangeWhileItIsBeingRemoved(t *testing.T) {
	radio := goScript(t, "radio")
	for name, change := range map[string]func(*Trickster){
		"SetScript": func(o *Trickster) { o.SetScript(radio) },
		"Set":       func(o *Trickster) { _ = o.Set("script", radio) },
		"Call":      func(o *Trickster) { _, _ = o.Call("set_script", radio) },
	} {
		t.Run(name, func(t *testing.T) {
			trickster := gdtest.Add(t, godot.New[Trickster]())
			trickster.atEnd = func() { change(trickster) }
			gdtest.ExpectError(t, "cannot change while its Go script is being removed", func() { trickster.SetScript(nil) })
			assert.True(t, trickster.GetScript().IsNil())
			assert.Equal(t, 1, trickster.ends)
		})
	}
}

func TestTheObjectCannotBeFreedWhileItsScriptComesOrGoes(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node]())
	var refusals []error
	free := func() { refusals = append(refusals, panicOf(node.Free)) }
	duringInit = func(o *Trickster) { free(); o.atEnd = free }
	defer func() { duringInit = nil }()
	node.SetScript(goScript(t, "trickster"))
	node.SetScript(nil)
	require.Len(t, refusals, 2)
	require.ErrorContains(t, refusals[0], "still being created")
	require.ErrorContains(t, refusals[1], "already being freed")
}

func TestAnOnInitThatChangesTheScriptIsReported(t *testing.T) {
	other := gdtest.Compile(t, "extends Node")
	duringInit = func(o *Trickster) { o.SetScript(other) }
	defer func() { duringInit = nil }()
	node := gdtest.Add(t, godot.New[godot.Node]())
	gdtest.ExpectError(t, "the OnInit of Trickster changed its object's script", func() { node.SetScript(goScript(t, "trickster")) })
	assert.True(t, node.GetScript().IsNil())
	require.ErrorContains(t, panicOf(func() { godot.New[Trickster]() }), "changed its object's script")
}

func TestAPanicInAScriptIsOneError(t *testing.T) {
	trickster := gdtest.Add(t, godot.New[Trickster]())
	trickster.inCall = func() { panic("no rabbit") }
	gdtest.ExpectError(t, "no rabbit", func() { assert.Empty(t, gdtest.Call[string](t, trickster, "trick")) })
	trickster.atEnd = trickster.inCall
	gdtest.ExpectError(t, "no rabbit", func() { trickster.SetScript(nil) })
	assert.False(t, is[Trickster](trickster))
}
