package classes

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Errand runs a test's function from each kind of callback.
//
//gd:class
type Errand struct {
	godot.Node

	Done  godot.Signal0 `gd:"signal"`
	Level int           `gd:"export,set=SetLevel"`

	do, lap func()
}

const errandNotification = 9000

//gd:method
func (e *Errand) Run(...any) int {
	e.do()
	return 1
}

//gd:method
func (e *Errand) Lap() { e.lap() }

func (e *Errand) SetLevel(int) { e.do() }

func (e *Errand) OnNotification(what int64) {
	if what == errandNotification {
		e.do()
	}
}

// tryFree returns the text of Free's refusal, or "" if it freed the object.
func tryFree(o godot.AnyObject) (refusal string) {
	defer func() {
		if r := recover(); r != nil {
			refusal = fmt.Sprint(r)
		}
	}()
	o.AsObject().Free()
	return ""
}

func TestFreeIsRefusedDuringTheObjectsSignal(t *testing.T) {
	script := gdtest.Instantiate(t, `extends RefCounted
func emit(timer: Timer): timer.timeout.emit()
func link(timer: Timer, errand: Errand): timer.timeout.connect(func(): errand.lap())`)
	connections := map[string]func(*godot.Timer, *Errand){
		"func": func(timer *godot.Timer, e *Errand) { timer.TimeoutSignal().Connect(e, e.do) },
		"Callable": func(timer *godot.Timer, e *Errand) {
			assert.NoError(t, timer.Connect("timeout", variant.NewCallable(e.do)))
		},
		"method": func(timer *godot.Timer, e *Errand) {
			assert.NoError(t, timer.Connect("timeout", variant.NewMethodCallable(e, "run")))
		},
		"script": func(timer *godot.Timer, e *Errand) { gdtest.Call[any](t, script, "link", timer, e) },
	}
	emitters := map[string]func(*godot.Timer){
		"Go":     func(timer *godot.Timer) { timer.TimeoutSignal().Emit() },
		"script": func(timer *godot.Timer) { gdtest.Call[any](t, script, "emit", timer) },
		"engine": func(timer *godot.Timer) { timer.StartWith(0.001) },
	}
	for connection, connect := range connections {
		for emitter, emit := range emitters {
			parent, timer, errand := gdtest.Add(t, godot.New[godot.Node]()), godot.New[godot.Timer](), gdtest.Add(t, godot.New[Errand]())
			parent.AddChild(timer)
			timer.SetOneShot(true)
			timer.RenamedSignal().Connect(nil, func() {})
			var refusals []string
			errand.do = func() {
				refusals = append(refusals, tryFree(timer), tryFree(parent))
				timer.SetName("Other") // An inner emission, after which the engine has forgotten the outer one.
				refusals = append(refusals, tryFree(timer), tryFree(parent))
			}
			errand.lap = errand.do
			connect(timer, errand)
			emit(timer)
			gdtest.WaitUntil(t, func() bool { return refusals != nil })
			for i, refusal := range refusals {
				require.Contains(t, refusal, "emitting a signal", "try %d: %s connected, %s emits", i, connection, emitter)
			}
			assert.Empty(t, tryFree(timer), "the emission is over")
		}
	}
}

func TestAHandlerMayFreeWhatIsNotEmitting(t *testing.T) {
	emitter, owner := godot.New[Errand](), godot.New[godot.Node]()
	emitter.Done.Connect(owner, func() { owner.Free() })
	emitter.Done.Connect(nil, func() { emitter.Free() }, godot.ObjectConnectDeferred)
	emitter.Done.Emit()
	assert.False(t, godot.Alive(owner))
	gdtest.Frames(t, 1)
	assert.False(t, godot.Alive(emitter))
}

func TestFreeIsRefusedDuringGosCallToTheObject(t *testing.T) {
	errand, history := gdtest.Add(t, godot.New[Errand]()), godot.New[godot.UndoRedo]()
	scripted := gdtest.Add(t, scriptedNode(t, "extends Node\nfunc ask(errand): errand.run()"))
	var refusal string

	errand.do = func() { refusal = tryFree(scripted) }
	gdtest.Call[any](t, scripted, "ask", errand)
	assert.Contains(t, refusal, "in the middle of calling it")

	history.CreateAction("free")
	history.AddDoMethod(variant.NewCallable(func() { refusal = tryFree(history) }))
	refusal = ""
	history.CommitAction()
	assert.Contains(t, refusal, "in the middle of calling it")
	assert.Empty(t, tryFree(history))
}

func TestFreeIsRefusedAfterTheEmitterWasAnArgument(t *testing.T) {
	parent, child, errand := gdtest.Add(t, godot.New[godot.Node]()), godot.New[godot.Node](), gdtest.Add(t, godot.New[Errand]())
	parent.AddChild(child)
	child.TreeExitingSignal().Connect(nil, func() {})
	require.NoError(t, child.Connect("renamed", variant.NewMethodCallable(errand, "run")))
	var refusal string
	errand.do = func() {
		parent.RemoveChild(child)
		refusal = tryFree(child)
	}
	gdtest.Call[any](t, gdtest.Instantiate(t, "func emit(node): node.renamed.emit()"), "emit", child)
	require.Contains(t, refusal, "emitting a signal")
	assert.Empty(t, tryFree(child))
}

func TestAHandlerMayFreeAnObjectWhoseEmissionHasEnded(t *testing.T) {
	node, errand := godot.New[godot.Node](), gdtest.Add(t, godot.New[Errand]())
	script := gdtest.Instantiate(t, "func link(node, errand: Errand): node.renamed.connect(func(): errand.lap())")
	gdtest.Call[any](t, script, "link", node, errand)
	errand.lap = func() { node.SetProcessPriority(1) }
	errand.Done.Connect(nil, func() {
		node.RenamedSignal().Emit()
		assert.Empty(t, tryFree(node))
	})
	errand.Done.Emit()
	assert.False(t, godot.Alive(node))
}
