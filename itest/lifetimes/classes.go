// Package lifetimes tests the lifetime rules in the engine.
package lifetimes

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

// Knot can be tied into any kind of cycle.
//
//gd:class
type Knot struct {
	godot.RefCounted

	Number int64                         `gd:"export"`
	Pulled godot.Signal0                 `gd:"signal"`
	Slack  classdb.Virtual[func() int64] `gd:"virtual"`

	next  [2]*Knot
	other *godot.Object
	owned ref.Ref[Knot]
	bag   variant.Array
}

// Item is a resource with saved and unsaved state.
//
//gd:class
type Item struct {
	godot.Resource

	Saved int64 `gd:"export"`

	unsaved int64
	friend  *Item
}

// Unsaved returns the state that only the Go value has.
//
//gd:method
func (i *Item) Unsaved() int64 { return i.unsaved }

// Mortal runs a function at its end.
//
//gd:class
type Mortal struct {
	godot.Resource

	atEnd func(*Mortal)
	next  *Mortal
}

var (
	mortalEnds  atomic.Int64
	endsOffMain atomic.Int64
	// duringInit runs in the OnInit of each Mortal and Keeper.
	duringInit atomic.Pointer[func(wrapped.Object)]
)

func runInit(o wrapped.Object) {
	if fn := duringInit.Load(); fn != nil {
		(*fn)(o)
	}
}

// OnInit is the constructor.
func (m *Mortal) OnInit() { runInit(m) }

// OnPredelete is the destructor.
func (m *Mortal) OnPredelete() {
	mortalEnds.Add(1)
	if !godot.IsMainThread() {
		endsOffMain.Add(1)
	}
	if m.atEnd != nil {
		m.atEnd(m)
	}
}

// Keeper is a node that keeps what it is given.
//
//gd:class
type Keeper struct {
	godot.Node

	Health int64                `gd:"export"`
	Item   *Item                `gd:"export"`
	Rang   godot.Signal1[int64] `gd:"signal,args=value"`

	kept    []any
	log     []int64
	run     func()
	process func()
}

// OnInit is the constructor.
func (k *Keeper) OnInit() { runInit(k) }

// OnProcess runs the test's function.
func (k *Keeper) OnProcess(float64) {
	if k.process != nil {
		k.process()
	}
}

// Run runs the test's function.
//
//gd:method
func (k *Keeper) Run() int64 {
	k.run()
	return 7
}

// Keep stores its arguments.
//
//gd:method
func (k *Keeper) Keep(s string, a variant.Array, d variant.Dictionary, c variant.Callable, p variant.PackedInt32Array) {
	k.kept = []any{s, a, d, c, p}
}

// Change writes to its arguments and returns the packed one.
//
//gd:method
func (k *Keeper) Change(a variant.Array, d variant.Dictionary, p variant.PackedInt32Array) variant.PackedInt32Array {
	a.Set(0, 9)
	d.Set("key", 9)
	p.Set(0, 9)
	return p
}

// Ignore does nothing with its arguments.
//
//gd:method
func (k *Keeper) Ignore(_ variant.Array, _ variant.Dictionary, _ variant.PackedInt32Array) {}

// IsNil reports whether it was passed null.
//
//gd:method
func (k *Keeper) IsNil(n *godot.Node) bool { return n == nil }

// MakeMortal returns a new object as its own class.
//
//gd:method
func (k *Keeper) MakeMortal() *Mortal { return godot.New[Mortal]() }

// MakeObject returns a new RefCounted as a plain Object.
//
//gd:method
func (k *Keeper) MakeObject() *godot.Object { return godot.New[Mortal]().AsObject() }

// Descend calls script, which calls back, until depth runs out.
//
//gd:method
func (k *Keeper) Descend(script *godot.Object, depth int64) (int64, error) {
	k.log = append(k.log, depth)
	defer func() { k.log = append(k.log, -depth) }()
	if depth == 0 {
		return 0, nil
	}
	growStack(depth)
	below, err := script.Call("descend", k, depth-1)
	if err != nil {
		return 0, err
	}
	n, err := variant.As[int64](below)
	return n + 1, err
}

// growStack makes the goroutine's stack move while outer engine calls are under way.
//
//go:noinline
func growStack(n int64) byte {
	var ballast [4096]byte
	if n > 0 {
		ballast[n%4096] = growStack(n - 1)
	}
	return ballast[n%7]
}

// Stubborn can refuse to be freed.
//
//gd:class
type Stubborn struct {
	godot.Object

	stay bool
}

// OnPredelete cancels the free if it is to stay.
func (s *Stubborn) OnPredelete() {
	if s.stay {
		s.CancelFree()
	}
}

// Heir extends a Go class.
//
//gd:class
type Heir struct{ Keeper }

// Tone is an audio stream, which the engine plays on a thread of its own.
//
//gd:class
type Tone struct{ godot.AudioStream }

// OnInstantiatePlayback returns a new object through a virtual.
func (*Tone) OnInstantiatePlayback() *godot.AudioStreamPlayback {
	return godot.New[TonePlayback]().AsAudioStreamPlayback()
}

// TonePlayback counts its mixes.
//
//gd:class
type TonePlayback struct{ godot.AudioStreamPlayback }

var mixesOffMain atomic.Int64

// OnStart does nothing.
func (*TonePlayback) OnStart(float64) {}

// OnStop does nothing.
func (*TonePlayback) OnStop() {}

// OnIsPlaying keeps the mixer coming.
func (*TonePlayback) OnIsPlaying() bool { return true }

// OnMix writes silence.
func (p *TonePlayback) OnMix(buffer *godot.AudioFrame, _ float64, frames int64) int64 {
	clear(unsafe.Slice(buffer, frames))
	if !godot.IsMainThread() && p.GetInstanceID() != 0 {
		mixesOffMain.Add(1)
	}
	return frames
}

// A mailbox passes objects between threads.
type mailbox struct {
	mu    sync.Mutex
	knots [64]*Knot
}

func (m *mailbox) swap(i int, k *Knot) *Knot {
	m.mu.Lock()
	defer m.mu.Unlock()
	k, m.knots[i] = m.knots[i], k
	return k
}
