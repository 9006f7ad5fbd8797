package main

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/godot"
)

var waiters sync.WaitGroup

// wait notes the error that fn returns on a goroutine.
func wait(name string, fn func() error) {
	waiters.Go(func() {
		if err := fn(); errors.Is(err, godot.ErrShutdown) {
			note(name + ": ErrShutdown")
		} else {
			note(name+":", err)
		}
	})
}

func cause(ctx context.Context) error {
	<-ctx.Done()
	return context.Cause(ctx)
}

// kept outlives the scene tree, so that its end cannot be what ends a wait.
var kept *godot.Resource

func waits(g *Game) {
	kept = godot.New[godot.Resource]()
	var ran atomic.Int64
	wait("OnMain", func() error {
		for accepted := int64(0); ; accepted++ {
			if err := godot.OnMain(func() { ran.Add(1) }); err != nil {
				if ran.Load() != accepted {
					return errors.New("a function ran though it was refused, or the reverse")
				}
				return err
			}
		}
	})
	changed, ctx := kept.ChangedSignal(), godot.Context(kept)
	wait("Await", func() error { return changed.Await(context.Background()) })
	wait("Context", func() error { return cause(ctx) })
	g.ready = func() bool { return ran.Load() > 0 && kept.HasConnections("changed") }
	gdextension.OnUnload(waiters.Wait)
}

func lateWaits(*Game) {
	kept = godot.New[godot.Resource]()
	changed := kept.ChangedSignal()
	refused := func() { note("a refused function ran") }
	gdextension.OnUnload(func() {
		wait("OnMain", func() error { return godot.OnMain(refused) })
		wait("OnMainAsync", func() error { return godot.OnMainAsync(refused) })
		wait("Await", func() error { return changed.Await(context.Background()) })
		wait("Context", func() error { return cause(godot.Context(kept)) })
		waiters.Wait()
	})
}
