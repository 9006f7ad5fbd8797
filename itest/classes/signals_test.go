package classes

import (
	"regexp"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

//gd:class
type Bell struct {
	godot.RefCounted

	Rang godot.Signal5[int8, string, bool, *godot.Node, []int] `gd:"signal,name=tolled,args=a:b:c:d:e"`
	Hum  godot.Signal1[int]                                    `gd:"signal"`

	onEnd func(*Bell)
}

// OnInit shows that a temporary Variant of a new object does not end it, and that signals already work.
func (b *Bell) OnInit() {
	b.SetMeta("self", variant.New(b))
	b.RemoveMeta("self")
	b.Hum.Emit(0)
}

func (b *Bell) OnPredelete() {
	if b.onEnd != nil {
		b.onEnd(b)
	}
}

func TestSignalWithFiveArgumentsReachesAScript(t *testing.T) {
	b := godot.New[Bell]()
	script := gdtest.Instantiate(t, `extends RefCounted
var heard := ""
func _init(b: Bell) -> void: b.tolled.connect(hear)
func hear(a: int, b: String, c: bool, d: Node, e: Array[int]) -> void: heard = str([a, b, c, d, e])`, b)
	b.Rang.Emit(-1, "b", true, nil, []int{5})
	assert.Equal(t, `[-1, "b", true, <null>, [5]]`, gdtest.Call[string](t, script, "get", "heard"))
}

func TestConnectionFlagsAndOwners(t *testing.T) {
	b, owner := godot.New[Bell](), godot.New[godot.Node]()
	var once, deferred, owned []int
	b.Hum.Connect(b, func(n int) { once = append(once, n) }, godot.ObjectConnectOneShot)
	b.Hum.Connect(b, func(n int) { deferred = append(deferred, n) }, godot.ObjectConnectDeferred)
	b.Hum.Connect(owner, func(n int) { owned = append(owned, n) })
	b.Hum.Emit(1)
	b.Hum.Emit(2)
	owner.Free()
	b.Hum.Emit(3)
	assert.Empty(t, deferred)
	gdtest.Frames(t, 1)
	assert.Equal(t, [][]int{{1}, {1, 2, 3}, {1, 2}}, [][]int{once, deferred, owned})
	assert.True(t, godot.Alive(b))
}

func TestCountedObjectIsUsableInPredeleteAndStaleAfter(t *testing.T) {
	var class string
	var state wrapped.State
	b := godot.New[Bell]()
	b.onEnd = func(self *Bell) { class, state = self.GetClass(), wrapped.StateOf(self) }
	ref.Take(b).Release()
	assert.Equal(t, "Bell", class)
	assert.Equal(t, wrapped.Destructing, state)
	assert.False(t, godot.Alive(b))
}

func TestAnEngineSignalMayHaveUndeclaredArguments(t *testing.T) {
	resource, calls := godot.New[godot.Resource](), 0
	resource.ChangedSignal().Connect(nil, func() { calls++ })
	assert.NoError(t, resource.EmitSignal("changed", "undeclared"))
	assert.Equal(t, 1, calls)
}

// The real case needs an OpenXR runtime, so a node stands in.
func TestASignalThatMisdeclaresItsOwnObjectArrives(t *testing.T) {
	call.PassesEmitter["Node.replacing_by"] = true
	defer delete(call.PassesEmitter, "Node.replacing_by")
	node := gdtest.Add(t, godot.New[godot.Node]())
	var got *godot.Node
	node.ReplacingBySignal().Connect(nil, func(n *godot.Node) { got = n })
	assert.NoError(t, node.EmitSignal("replacing_by", true))
	assert.Same(t, node, got)
}

// awaitInBackground returns once a goroutine is blocked in Await. It makes no engine call.
func awaitInBackground(t *testing.T, signal godot.Signal0, outcome chan<- error) {
	go func() { outcome <- signal.Await(t.Context()) }()
	blocked := regexp.MustCompile(`\[select[^\n]*\n[^\n]*call\.Signal\.Await`)
	for stacks := make([]byte, 1<<20); !blocked.Match(stacks[:runtime.Stack(stacks, true)]); {
		runtime.Gosched()
	}
}

func TestAwaitHearsAnEmissionLaterInItsFrame(t *testing.T) {
	script := gdtest.Instantiate(t, "func lap_and_emit(errand: Errand):\n\terrand.lap()\n\terrand.done.emit()")
	for emitter, emit := range map[string]func(*Errand){
		"Go":     func(e *Errand) { e.lap(); e.Done.Emit() },
		"script": func(e *Errand) { _, _ = script.Call("lap_and_emit", e) },
	} {
		errand, outcome := gdtest.Add(t, godot.New[Errand]()), make(chan error, 1)
		done := errand.Done
		errand.lap = func() { awaitInBackground(t, done, outcome) }
		gdtest.Tree(t).ProcessFrameSignal().Connect(errand, func() { emit(errand) }, godot.ObjectConnectOneShot)
		gdtest.WaitUntil(t, func() bool { return len(outcome) > 0 })
		assert.NoError(t, <-outcome, emitter)
	}
}
