package classes

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Widget struct {
	godot.Control

	notes  variant.Array
	events []*godot.InputEvent
}

func (w *Widget) OnInit()                           { w.notes = variant.NewArray() }
func (w *Widget) OnNotification(what int64)         { w.notes.Append(what) }
func (w *Widget) OnGetMinimumSize() variant.Vector2 { return variant.Vector2{X: 3, Y: 4} }
func (w *Widget) OnGetTooltip(at variant.Vector2) string {
	return map[bool]string{true: "héré"}[at.X == 1]
}
func (w *Widget) OnInput(event *godot.InputEvent) { w.events = append(w.events, event) }

func TestOverridesTakeAndReturnValues(t *testing.T) {
	w := gdtest.Add(t, godot.New[Widget]())
	assert.Equal(t, variant.Vector2{X: 3, Y: 4}, w.GetMinimumSize())
	assert.Equal(t, "héré", w.GetTooltipWith(variant.Vector2{X: 1}))
	event := godot.New[godot.InputEventAction]()
	gdtest.Root(t).PushInput(event)
	assert.Equal(t, []*godot.InputEvent{&event.InputEvent}, w.events)
}

func TestNotificationsArriveInAScriptsOrder(t *testing.T) {
	w := godot.New[Widget]()
	notes := w.notes
	assert.Equal(t, "[0]", notes.String(), "post-initialise comes once, after OnInit")
	notes.Clear()
	twinNotes := variant.NewArray()
	w.SetScript(gdtest.Compile(t, "extends Widget\nvar notes: Array\nfunc _notification(what: int) -> void: notes.append(what)"))
	require.NoError(t, w.Set("notes", twinNotes))
	gdtest.Add(t, w)
	gdtest.Frames(t, 2)
	w.Free()
	assert.Greater(t, notes.Len(), 5)
	assert.Equal(t, twinNotes.String(), notes.String())
}

//gd:class
type Hum struct{ godot.AudioStream }

func (h *Hum) OnInstantiatePlayback() *godot.AudioStreamPlayback {
	return &godot.New[HumPlayback]().AudioStreamPlayback
}

//gd:class
type HumPlayback struct{ godot.AudioStreamPlayback }

func (h *HumPlayback) OnMix(buffer *godot.AudioFrame, rate float64, frames int64) int64 {
	for i := range frames {
		unsafe.Slice(buffer, frames)[i] = godot.AudioFrame{Left: float32(i), Right: float32(rate)}
	}
	return frames
}

func TestOverridesReturnNewObjectsAndFillNativeBuffers(t *testing.T) {
	playback := godot.New[Hum]().InstantiatePlayback()
	require.NotNil(t, playback)
	assert.Equal(t, []variant.Vector2{{X: 0, Y: 2}, {X: 1, Y: 2}}, convert[[]variant.Vector2](playback.MixAudio(2, 2)))
}

//gd:class
type Pipe struct {
	godot.PacketPeerExtension

	got []byte
}

func (p *Pipe) OnPutPacket(buffer *byte, size int64) error {
	if p.got != nil {
		return godot.ErrBusy
	}
	p.got = append(p.got, unsafe.Slice(buffer, size)...)
	return nil
}

func TestOverrideReturnsAnErrorCode(t *testing.T) {
	p := godot.New[Pipe]()
	packet, err := variant.As[variant.PackedByteArray](variant.New([]byte{1, 2}))
	require.NoError(t, err)
	require.NoError(t, p.PutPacket(packet))
	assert.Equal(t, []byte{1, 2}, p.got)
	assert.ErrorIs(t, p.PutPacket(packet), godot.ErrBusy)
}
