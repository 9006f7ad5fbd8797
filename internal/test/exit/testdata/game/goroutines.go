package main

import (
	"errors"
	"math/rand/v2"
	"os"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Builder waits for its goroutine as it leaves the tree.
//
//gd:class
type Builder struct {
	godot.Node

	leaving chan bool
	built   chan *godot.Node
}

func (b *Builder) OnExitTree() {
	close(b.leaving)
	node := <-b.built
	note("built", node.GetChildCount())
	node.Free()
}

func joined(g *Game) {
	b := godot.New[Builder]()
	b.leaving, b.built = make(chan bool), make(chan *godot.Node)
	g.AddChild(b)
	early := godot.New[godot.Node]()
	gdextension.OnShutdown(func() { note("in the tree", b.IsInsideTree()) })
	go func() {
		<-b.leaving
		note(errors.Is(godot.OnMain(func() {}), godot.ErrShutdown))
		early.AddChild(godot.New[godot.Node]())
		b.built <- early
	}()
}

func blocked(*Game) {
	semaphore, mutex, socket := godot.New[godot.Semaphore](), godot.New[godot.Mutex](), godot.New[godot.PacketPeerUDP]()
	mutex.Lock()
	if err := socket.BindWith(0, "127.0.0.1", 1024); err != nil {
		panic(err)
	}
	ended := make(chan string, 4)
	for name, wait := range map[string]func(){
		"semaphore": func() { semaphore.Wait(); note("woke with no post") },
		"by name":   func() { _, _ = semaphore.Call("wait"); note("woke with no post") },
		"mutex":     func() { mutex.Lock(); note("got a held lock") },
		"socket":    func() { _ = socket.Wait() },
	} {
		go func() {
			defer func() { ended <- name }()
			wait()
		}()
	}
	go godot.OS().DelayMsec(1 << 30)
	gdextension.OnShutdown(func() { time.Sleep(50 * time.Millisecond) })
	gdextension.OnUnload(func() {
		for range cap(ended) {
			note(<-ended)
		}
		mutex.Unlock()
	})
}

// locked quits while a goroutine that has no deferred Unlock is between Lock and Unlock.
func locked(g *Game) {
	outer, inner := godot.New[godot.Mutex](), godot.New[godot.Mutex]()
	var holding atomic.Bool
	go func() {
		for {
			outer.Lock()
			holding.Store(true)
			for range 100 {
				time.Sleep(time.Millisecond)
				inner.Lock()
				godot.New[godot.Gradient]()
				inner.Unlock()
			}
			outer.Unlock()
		}
	}()
	g.ready = holding.Load
	gdextension.OnUnload(func() { note("free:", outer.TryLock(), inner.TryLock()) })
}

// audioLock sleeps with the lock on several goroutines, which makes them change threads. Only the thread that locked can unlock.
func audioLock(g *Game) {
	var rounds atomic.Int64
	for range 4 {
		go func() {
			for {
				godot.AudioServer().Lock()
				time.Sleep(100 * time.Microsecond)
				rounds.Add(1)
				godot.AudioServer().Unlock()
			}
		}()
	}
	g.ready = func() bool { return rounds.Load() > 200 }
}

// abandoned leaves a Thread waiting for a post that never comes.
func abandoned(g *Game) {
	semaphore := godot.New[godot.Semaphore]()
	var started atomic.Bool
	if err := godot.New[godot.Thread]().Start(variant.NewCallable(func() { started.Store(true); semaphore.Wait() })); err != nil {
		panic(err)
	}
	g.ready = started.Load
	gdextension.OnShutdown(func() { time.Sleep(50 * time.Millisecond) })
}

const thinker = `
var a
func think(n):
	for i in n:
		a = [i, RefCounted.new()]
	return Resource.new()
`

// random quits after a random number of frames, while goroutines do random things.
func random(g *Game) {
	seed, _ := strconv.ParseUint(os.Getenv("EXIT_SEED"), 10, 64)
	choose := rand.New(rand.NewPCG(seed, 0))
	if choose.IntN(2) == 0 {
		survivors(g)
	}
	if choose.IntN(2) == 0 {
		owners(g)
	}
	if choose.IntN(2) == 0 {
		scripts(g)
	}
	mutex, semaphore := godot.New[godot.Mutex](), godot.New[godot.Semaphore]()
	for i := range 1 + choose.Uint64N(4) {
		brain, own := scripted(thinker), rand.New(rand.NewPCG(seed, i+1))
		go func() {
			for {
				switch own.IntN(8) {
				case 0:
					_, _ = brain.Call("think", own.IntN(3000))
				case 1:
					godot.New[godot.Gradient]().Duplicate()
				case 2:
					variant.NewArray(godot.New[godot.Curve](), "text").Duplicate()
				case 3:
					func() {
						mutex.Lock()
						defer mutex.Unlock()
						godot.OS().DelayUsec(own.Int64N(300))
					}()
				case 4:
					semaphore.Post()
					semaphore.Wait()
				case 5:
					_ = godot.OnMainAsync(func() { g.GetName() })
				case 6:
					godot.FileAccessGetFileAsString("res://main.tscn")
				case 7:
					scroll("", scroll("", nil)).SetScript(nil)
				}
			}
		}()
	}
	frames := choose.IntN(200)
	g.ready = func() bool {
		time.Sleep(100 * time.Microsecond)
		frames--
		return frames < 0
	}
}
