package classes

import (
	"runtime"
	"strings"
	"sync"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Postbox struct {
	godot.PacketPeerExtension

	get func(buffer **byte, size *int32) error
}

func (p *Postbox) OnGetPacket(buffer **byte, size *int32) error { return p.get(buffer, size) }

func TestAPacketIsCopiedOutOfGo(t *testing.T) {
	box := godot.New[Postbox]()
	var keptBuffer **byte
	for _, text := range []string{"first", strings.Repeat("long", 5000), "", "last"} {
		box.get = func(buffer **byte, size *int32) error {
			assert.Nil(t, *buffer)
			*buffer, *size, keptBuffer = unsafe.SliceData([]byte(text)), int32(len(text)), buffer
			return nil
		}
		assert.Equal(t, text, box.GetPacket().GetStringFromUTF8())
	}
	runtime.GC()
	assert.Equal(t, byte('l'), **keptBuffer, "the argument is Go's own memory, not the engine's stack")
}

func TestABadPacketIsAnError(t *testing.T) {
	box := godot.New[Postbox]()
	for _, bad := range []struct {
		buffer *byte
		size   int32
	}{{nil, 4}, {new(byte), -1}} {
		box.get = func(buffer **byte, size *int32) error { *buffer, *size = bad.buffer, bad.size; return nil }
		gdtest.ExpectError(t, "are no buffer", func() { assert.Zero(t, box.GetPacket().Len()) })
		assert.ErrorIs(t, box.GetPacketError(), godot.ErrFailed)
	}
	box.get = func(_ **byte, size *int32) error { *size = 4; return godot.ErrUnavailable }
	assert.Zero(t, box.GetPacket().Len())
	assert.ErrorIs(t, box.GetPacketError(), godot.ErrUnavailable)
}

// Typesetter gives each text as many glyphs as its RID says, in a slice that nothing keeps.
//
//gd:class
type Typesetter struct {
	godot.TextServerExtension

	garbage []godot.Glyph
}

func (*Typesetter) OnShapedTextGetGlyphs(shaped variant.RID) *godot.Glyph {
	glyphs := make([]godot.Glyph, shaped)
	for i := range glyphs {
		glyphs[i].Index = int32(100*shaped) + int32(i)
	}
	return &glyphs[0]
}

// The engine asks for the count after the glyphs, and reads them after that.
func (s *Typesetter) OnShapedTextGetGlyphCount(shaped variant.RID) int64 {
	runtime.GC()
	for range 1000 {
		s.garbage = make([]godot.Glyph, shaped)
	}
	return int64(shaped)
}

func (*Typesetter) OnFreeRID(variant.RID) {}

func TestGlyphsAreCopiedOutOfGo(t *testing.T) {
	server := godot.New[Typesetter]()
	for _, shaped := range []variant.RID{3, 7, 3} {
		glyphs := server.ShapedTextGetGlyphs(shaped)
		require.Len(t, glyphs, int(shaped))
		for i, glyph := range glyphs {
			index, _ := glyph.Get("index")
			assert.EqualValues(t, 100*int(shaped)+i, index.Interface())
		}
		server.FreeRID(shaped)
	}
}

// Scribe moves the stack of the goroutine that logs, and overwrites the old one.
//
//gd:class
type Scribe struct{ godot.Logger }

func fillStack(depth int) byte {
	var frame [512]byte
	for i := range frame {
		frame[i] = 0xff
	}
	if depth > 0 {
		return fillStack(depth-1) + frame[depth]
	}
	return 0
}

func (*Scribe) OnLogError(_, _ string, _ int64, _, _ string, _ bool, _ int64, _ variant.TypedArray[*godot.ScriptBacktrace]) {
	fillStack(400)
	var others sync.WaitGroup
	for range 32 {
		others.Go(func() { fillStack(400) })
	}
	others.Wait()
}

func TestArgumentsOutlastAnErrorThatAGoLoggerHears(t *testing.T) {
	scribe, config := godot.New[Scribe](), godot.New[godot.AnimationNodeBlend2]()
	godot.OS().AddLogger(scribe)
	defer godot.OS().RemoveLogger(scribe)
	gdtest.ExpectError(t, "Invalid NodePath", func() { offMain(t, func() { config.SetFilterPath("a::b", false) }) })
	assert.Empty(t, gdtest.Call[[]string](t, config, "get", "filters"), "false arrived as false")
}
