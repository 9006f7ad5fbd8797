package classdb

// An OnInit that calls godot.New recurses without the engine, so csrc/recursion.c never sees it.
//
// Go has no state for each goroutine. So each class counts its calls on all of them, and only a count past the limit
// makes a goroutine look at its own stack.

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// maxInitDepth is the same as the limit on the engine's calls to Go.
const maxInitDepth = 1020

type initState struct {
	running atomic.Int32
	runaway atomic.Bool // Whether the class is in runaways.
}

// runaways has the classes whose OnInit has passed the limit. Their nested calls are skipped until all of theirs have
// returned, or else an OnInit that makes two objects would reach the limit 2^1020 times.
var (
	runawayMu sync.Mutex
	runaways  []*class
)

//go:noinline
func (c *class) runOnInit(self *instance) {
	running := c.inits.running.Add(1)
	defer c.endOnInit()
	if (running > maxInitDepth || c.inits.runaway.Load()) && c.skipsOnInit() {
		return
	}
	defer c.recover("OnInit")
	c.Hooks.OnInit(self)
}

func (c *class) skipsOnInit() bool {
	if c.inits.runaway.Load() {
		return initsExceed(1)
	}
	if !initsExceed(maxInitDepth) {
		return false
	}
	runawayMu.Lock()
	runaways = append(runaways, c)
	c.inits.runaway.Store(true)
	runawayMu.Unlock()
	fault.Error(fmt.Sprintf("stack overflow: %s.OnInit is nested %d deep, which is the limit, and is skipped until it unwinds: "+
		"look for an OnInit that creates its own class, directly or through another", c.Name, maxInitDepth))
	return true
}

func (c *class) endOnInit() {
	if c.inits.running.Add(-1) > 0 || !c.inits.runaway.Load() {
		return
	}
	runawayMu.Lock()
	defer runawayMu.Unlock()
	if slices.ContainsFunc(runaways, func(other *class) bool { return other.inits.running.Load() > 0 }) {
		return
	}
	for _, other := range runaways {
		other.inits.runaway.Store(false)
	}
	runaways = nil
}

// initsExceed reports whether this goroutine is inside more than n calls of runOnInit.
func initsExceed(n int) bool {
	for size := 32; ; size *= 8 {
		pcs := make([]uintptr, size)
		pcs = pcs[:runtime.Callers(0, pcs)]
		calls := 0
		for _, pc := range pcs {
			if strings.HasSuffix(runtime.FuncForPC(pc-1).Name(), "/classdb.(*class).runOnInit") {
				calls++
			}
		}
		if calls > n || len(pcs) < size {
			return calls > n
		}
	}
}
