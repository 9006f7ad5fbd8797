package lifetimes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
)

// witnessSource takes an object back, and notes what it found.
const witnessSource = `extends RefCounted
var kept: Object
var number := -1
var on_main := false

func take(id: int):
	kept = instance_from_id(id)
	number = kept.number
	on_main = OS.get_thread_caller_id() == OS.get_main_thread_id()

func take_on_a_thread(id: int):
	var thread := Thread.new()
	thread.start(take.bind(id))
	thread.wait_to_finish()
`

// reviverSource has a destructor, which runs after the collector has found its cycle dead and before all of it is freed.
const reviverSource = `extends RefCounted
var knot: Object
var witness: Object
var method: String

func _notification(what):
	if what == NOTIFICATION_PREDELETE:
		witness.call(method, knot.get_instance_id())
`

func TestAMemberRevivedWhileItsCycleIsFreedStartsAfreshAndSaysSo(t *testing.T) {
	manualCycles(t)
	reviver := gdtest.Compile(t, reviverSource)
	for method, wantMain := range map[string]bool{"take": true, "take_on_a_thread": false} {
		t.Run(method, func(t *testing.T) {
			witness := gdtest.Instantiate(t, witnessSource)
			var knotID, reviverID int64
			onMain(t, func() {
				knot, s := godot.New[Knot](), newScripted(reviver)
				knot.Number, knot.other = 5, s.AsObject()
				set(t, s, "knot", knot)
				set(t, s, "witness", witness)
				set(t, s, "method", method)
				knotID, reviverID = knot.GetInstanceID(), s.GetInstanceID()
			})

			gdtest.ExpectError(t, "was used while the reference cycle that it was part of was being freed", func() { ref.Collect() })

			assert.False(t, exists(reviverID))
			require.True(t, exists(knotID))
			assert.Equal(t, wantMain, gdtest.Call[bool](t, witness, "get", "on_main"))
			assert.Zero(t, gdtest.Call[int](t, witness, "get", "number"))
			func() {
				knot := gdtest.Call[*Knot](t, witness, "get", "kept")
				assert.Nil(t, knot.other)
				knot.Pulled.Connect(knot, func() { knot.Number = 6 })
				knot.Pulled.Emit()
			}()
			ref.Collect()
			assert.EqualValues(t, 6, gdtest.Call[*Knot](t, witness, "get", "kept").Number, "the new value works, and is kept")

			set(t, witness, "kept", nil)
			ref.Collect()
			assert.False(t, exists(knotID))
		})
	}
}
