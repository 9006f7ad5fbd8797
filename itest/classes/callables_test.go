package classes

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Tally struct {
	godot.Control

	Counted godot.Signal1[int] `gd:"signal"`

	sum     int
	pressed []string
}

func (c *Tally) Add(n int) { c.sum += n }

func twice(n int) int { return 2 * n }

//gd:method
func (c *Tally) OnGoPressed() { c.pressed = append(c.pressed, "go") }

//gd:method
func (c *Tally) OnButton2Pressed() { c.pressed = append(c.pressed, "button 2") }

//gd:method
func (c *Tally) OnStopPressed() { c.pressed = append(c.pressed, "stop") }

//gd:method name=_on_stop_pressed
func (c *Tally) Halt() { c.pressed = append(c.pressed, "halt") }

func TestHandlersAnswerToTheEditorsNames(t *testing.T) {
	tally, button := gdtest.Add(t, godot.New[Tally]()), gdtest.Add(t, godot.New[godot.Button]())
	for _, name := range []variant.StringName{"_on_go_pressed", "on_go_pressed", "_on_button_2_pressed", "_on_stop_pressed"} {
		require.NoError(t, button.Connect("pressed", variant.NewMethodCallable(tally, name)))
	}
	button.PressedSignal().Emit()
	assert.Equal(t, []string{"go", "go", "button 2", "halt"}, tally.pressed)
}

//gd:method
func (c *Tally) OnOldPressed() { c.pressed = append(c.pressed, "old") }

func TestAScriptMayDeclareTheEditorsNameItself(t *testing.T) {
	script, err := godot.Load[godot.GDScript]("res://classes/fixtures/tally_forwarder.gd")
	require.NoError(t, err)
	tally := gdtest.Add(t, godot.New[Tally]())
	tally.SetScript(script)
	gdtest.Call[any](t, tally, "_on_old_pressed")
	assert.Equal(t, []string{"old"}, tally.pressed)
}

//gd:method
func (c *Tally) OnInnerPressed() { c.pressed = append(c.pressed, "inner") }

func TestABuiltInScriptCallsItsOwnFunctionOfTheEditorsName(t *testing.T) {
	gdtest.AllowLeaks(t, "the engine keeps the scene's script")
	tally := gdtest.LoadScene[Tally](t, "res://classes/fixtures/tally_built_in.tscn")
	assert.Equal(t, []string{"script", "script", "script"}, gdtest.Call[[]string](t, tally, "press"))
	assert.Len(t, tally.pressed, 4)
}

func TestAScriptCallsTheEditorsNameOfAGoHandler(t *testing.T) {
	tally := gdtest.Add(t, godot.New[Tally]())
	gdtest.Call[any](t, gdtest.Instantiate(t, "func press(tally: Tally): tally._on_go_pressed()"), "press", tally)
	assert.Equal(t, []string{"go"}, tally.pressed)
	_, err := tally.Call("_on_go_pressed", 1)
	assert.ErrorContains(t, err, "too many arguments")
}

func TestAFloatOutOfRangeIsNotCalledAWrongType(t *testing.T) {
	tally := gdtest.Add(t, godot.New[Tally]())
	add := variant.NewCallable(tally.Add)
	_, err := add.Call(1e30)
	require.ErrorIs(t, err, variant.ErrDoesNotFit)

	tally.Counted.Connect(nil, tally.Add)
	script := gdtest.Instantiate(t, "func pass_on(add): add.call(1e30)\nfunc emit(tally): tally.counted.emit(1e30)")
	gdtest.ExpectError(t, "1e+30 does not fit int", func() { gdtest.Call[any](t, script, "pass_on", add) })
	gdtest.ExpectError(t, "1e+30 does not fit int", func() { gdtest.Call[any](t, script, "emit", tally) })
	assert.Zero(t, tally.sum)
}

func TestWhichCallablesAreEqual(t *testing.T) {
	a, b := gdtest.Add(t, godot.New[Tally]()), gdtest.Add(t, godot.New[Tally]())
	literal := func() {}
	all := func() []any {
		return []any{
			variant.NewCallable(a.Add), variant.NewCallable(b.Add), variant.NewCallable(a.Halt), variant.NewCallable(twice),
			variant.NewOwnedCallable(a, a.Add), variant.NewOwnedCallable(b, a.Add), variant.NewCallable(literal),
		}
	}
	script := gdtest.Instantiate(t, "func places(a, b): return b.map(func(c): return a.find(c))")
	assert.Equal(t, []int{0, 1, 2, 3, 4, 5, -1}, gdtest.Call[[]int](t, script, "places", all(), all()))
	first, second := variant.NewCallable(a.Add), variant.NewCallable(a.Add)
	assert.Equal(t, first.Hash(), second.Hash())
}

func TestAMethodConnectsOnce(t *testing.T) {
	tally := gdtest.Add(t, godot.New[Tally]())
	require.NoError(t, tally.Connect("counted", variant.NewCallable(tally.Add)))
	gdtest.ExpectError(t, "already connected", func() { assert.Error(t, tally.Connect("counted", variant.NewCallable(tally.Add))) })
	tally.Counted.Emit(1)
	tally.Disconnect("counted", variant.NewCallable(tally.Add))
	tally.Counted.Emit(10)

	first := tally.Counted.Connect(tally, tally.Add)
	gdtest.ExpectError(t, "already connected", func() { assert.Equal(t, first, tally.Counted.Connect(tally, tally.Add)) })
	tally.Counted.Emit(100)
	first.Disconnect()
	tally.Counted.Emit(1000)
	assert.Equal(t, 101, tally.sum)
}

func TestAnOwnedCallableEndsWithItsOwner(t *testing.T) {
	node, resource := godot.New[godot.Node](), ref.Take(godot.New[godot.Resource]())
	never := func() { t.Error("it was called") }
	callables := []variant.Callable{variant.NewOwnedCallable(node, never), variant.NewOwnedCallable(resource.Get(), never)}
	assert.True(t, callables[0].IsValid() && callables[1].IsValid())
	node.Free()
	resource.Release()
	for _, c := range callables {
		assert.False(t, c.IsValid())
		c.Callv(variant.NewArray())
		_, err := c.Call()
		assert.ErrorContains(t, err, "freed")
	}
}

func TestUndoRedoCallsGoFunctions(t *testing.T) {
	tally, history := gdtest.Add(t, godot.New[Tally]()), godot.New[godot.UndoRedo]()
	defer history.Free()
	history.CreateAction("add")
	history.AddDoMethod(variant.NewCallable(tally.Add).Bind(5))
	history.AddUndoMethod(variant.NewCallable(func() { tally.sum -= 2 }))
	history.CommitAction()
	history.Undo()
	assert.Equal(t, 3, tally.sum)
}

func TestArgumentCountsAreAScripts(t *testing.T) {
	script := gdtest.Instantiate(t, `func twins(): return [func(): pass, func(_a, _b): pass, func(_a, ..._rest): pass]
func counts(list): return list.map(func(c): return [c.get_argument_count(), c.unbind(1).get_argument_count()])`)
	ours := []any{variant.NewCallable(func() {}), variant.NewCallable(func(_, _ int) {}), variant.NewCallable(func(int, ...int) {})}
	assert.Equal(t, gdtest.Call[[][]int](t, script, "counts", gdtest.Call[any](t, script, "twins")), gdtest.Call[[][]int](t, script, "counts", ours))
}

func TestErrorsNameTheFunction(t *testing.T) {
	tally := gdtest.Add(t, godot.New[Tally]())
	add := variant.NewCallable(tally.Add)
	assert.Equal(t, "<Go func classes.(*Tally).Add>", add.String())
	assert.Contains(t, variant.NewCallable(func() {}).String(), "callables_test.go:")
	_, err := add.Call()
	assert.ErrorContains(t, err, "(*Tally).Add")
	gdtest.ExpectError(t, "TestErrorsNameTheFunction", func() {
		_, _ = variant.NewCallable(func() (int, error) { return 0, errors.New("no") }).Call()
	})

	tally.Counted.Connect(nil, tally.Add)
	for _, args := range [][]any{{}, {"text"}, {1, 2}} {
		logged := gdtest.CaptureErrors(t, func() { assert.Error(t, tally.EmitSignal("counted", args...)) })
		require.NotEmpty(t, logged)
		assert.Contains(t, logged[0], "not called: classes.(*Tally).Add")
	}
	assert.Zero(t, tally.sum)
}

func TestGoCallsWhatAScriptCan(t *testing.T) {
	script := gdtest.Instantiate(t, `extends RefCounted
class Inner:
	static func one(): return 1
var native = FileAccess
func all(): return [Callable(native, "get_open_error"), Callable(get_script(), "new"), Inner.one, randi, [1].size, Time.get_ticks_msec, Callable(OS, "get_name")]`)
	all := gdtest.Call[[]variant.Callable](t, script, "all")
	assert.False(t, all[0].IsValid(), "a class does not own up to its static methods")
	for _, c := range all {
		result, err := c.Call()
		assert.NoError(t, err, "%v", c)
		assert.False(t, result.IsNil(), "%v", c)
	}
	_, err := variant.NewMethodCallable(script, "missing").Call()
	assert.ErrorContains(t, err, "lacks the method")
}
