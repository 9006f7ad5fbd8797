package lifetimes

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// witnessSource takes an object back in every way that it can.
const witnessSource = `extends RefCounted
var kept: Object
var tries := 0

func take(id: int, weak: WeakRef, variable: Object):
	tries += 1
	for found in [instance_from_id(id), weak.get_ref(), variable]:
		if found != null:
			kept = found

func take_on_a_thread(id: int, weak: WeakRef, variable: Object):
	var thread := Thread.new()
	thread.start(take.bind(id, weak, variable))
	thread.wait_to_finish()
`

// reviverSource has a destructor, which runs after the collector has found its cycle dead and before all of it is freed.
const reviverSource = `extends RefCounted
var knot: Object
var id: int
var weak: WeakRef
var witness: Object
var method: String

func _notification(what):
	if what == NOTIFICATION_PREDELETE:
		witness.call(method, id, weak, knot)
`

func TestADestructorCannotBringBackAMemberOfItsCycle(t *testing.T) {
	manualCycles(t)
	reviver := gdtest.Compile(t, reviverSource)
	for _, method := range []string{"take", "take_on_a_thread"} {
		t.Run(method, func(t *testing.T) {
			witness := gdtest.Instantiate(t, witnessSource)
			var ids []int64
			onMain(t, func() {
				knot, s := godot.New[Knot](), newScripted(reviver)
				knot.other, ids = s.AsObject(), []int64{knot.GetInstanceID(), s.GetInstanceID()}
				set(t, s, "knot", knot)
				set(t, s, "id", ids[0])
				set(t, s, "weak", godot.Weakref(knot))
				set(t, s, "witness", witness)
				set(t, s, "method", method)
			})
			ref.Collect()
			assert.Equal(t, 1, gdtest.Call[int](t, witness, "get", "tries"))
			assert.Nil(t, gdtest.Call[*Knot](t, witness, "get", "kept"))
			assert.Zero(t, countExisting(ids))
		})
	}
}

// seekerSource remembers an object without keeping it.
const seekerSource = `extends RefCounted
var id: int

func note(o: Object): id = o.get_instance_id()
func note_all(list: Array): note(list[0])
func note_text(text: String): id = text.get_slice("#", 1).to_int()
func note_callable(c: Callable): id = c.get_object_id()
func note_signal(s: Signal): id = s.get_object_id()
func note_listener(source: Resource): note_callable(source.changed.get_connections()[0].callable)
func note_emitter(listener: Object): note_signal(listener.get_incoming_connections()[-1].signal)
func note_result(c: Callable): note(c.call())
func make() -> Object:
	var knot := Knot.new()
	note(knot)
	return knot
func find() -> Object: return instance_from_id(id)
`

// However a script learns of an object, the object must be whole for as long as the script can find it.
func TestEveryWayOutKeepsAnObjectWhole(t *testing.T) {
	manualCycles(t)
	seeker, source := gdtest.Instantiate(t, seekerSource), godot.New[godot.Resource]()
	tell := func(method string, what any) { gdtest.Call[any](t, seeker, method, what) }
	for name, show := range map[string]func(*Knot) *Knot{
		"its ID":      func(k *Knot) *Knot { set(t, seeker, "id", k.GetInstanceID()); return k },
		"an argument": func(k *Knot) *Knot { tell("note", k); return k },
		"a slice":     func(k *Knot) *Knot { tell("note_all", []*Knot{k}); return k },
		"an Array":    func(k *Knot) *Knot { tell("note_all", variant.NewArray(k)); return k },
		"its text":    func(k *Knot) *Knot { tell("note_text", k.String()); return k },
		"a Callable":  func(k *Knot) *Knot { tell("note_callable", variant.NewMethodCallable(k, "get_class")); return k },
		"a Signal":    func(k *Knot) *Knot { tell("note_signal", variant.NewSignal(k, "pulled")); return k },
		"a connection": func(k *Knot) *Knot {
			source.ChangedSignal().Connect(k, func() {})
			tell("note_listener", source)
			return k
		},
		"a result":   func(k *Knot) *Knot { tell("note_result", variant.NewOwnedCallable(source, once(k))); return k },
		"a listener": func(k *Knot) *Knot { k.Pulled.Connect(source, func() {}); tell("note_emitter", source); return k },
		"its birth":  func(*Knot) *Knot { return gdtest.Call[*Knot](t, seeker, "make") },
	} {
		t.Run(name, func(t *testing.T) {
			func() {
				knot := godot.New[Knot]()
				idle(t, 10) // By now only a weak pointer leads from the table to its value.
				knot = show(knot)
				knot.Number, knot.next[0] = 7, godot.New[Knot]()
				knot.next[0].next[0] = knot
			}()
			idle(t, 30)
			func() {
				found := gdtest.Call[*Knot](t, seeker, "find")
				require.NotNil(t, found)
				assert.EqualValues(t, 7, found.Number)
				assert.Same(t, found, found.next[0].next[0])
			}()
			ref.Collect()
			assert.Nil(t, gdtest.Call[*Knot](t, seeker, "find"))
		})
	}
}

// once returns a function that gives k away.
func once(k *Knot) func() *Knot {
	return func() (given *Knot) {
		given, k = k, nil
		return given
	}
}

func TestTheFieldsOfAPrivateObjectDoNothingOnceItIsCollected(t *testing.T) {
	source, kept := godot.New[godot.Resource](), []*Knot{godot.New[Knot]()}
	idle(t, 10)
	onMain(t, func() {
		pulled, slack := kept[0].Pulled, kept[0].Slack
		kept[0] = nil
		runtime.GC()
		assert.False(t, pulled.Connect(source, func() {}).Connected())
		assert.False(t, pulled.Connect(nil, func() {}).Connected())
		pulled.Emit()
		_, overridden := slack.Override()
		assert.False(t, overridden)
	})
	assert.Empty(t, source.GetIncomingConnections(), "a script could find it there, with no fields")
}
