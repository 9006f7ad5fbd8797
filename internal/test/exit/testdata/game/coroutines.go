package main

import (
	"iter"

	"github.com/gdbridge/gdbridge/variant"
)

// stranded leaves a coroutine suspended inside a call from the engine, and returns from its own.
func stranded(*Game) {
	next, _ := iter.Pull(func(yield func(int) bool) {
		_, _ = variant.NewCallable(func() { yield(1) }).Call()
	})
	next()
}
