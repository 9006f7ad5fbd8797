// Package coro has coroutines that stay on one locked thread, and that can be ended from inside.
//
// It adds two things to iter.Pull. A switch works however often the thread is locked at that moment (lock.go). And
// runtime.Goexit ends only the coroutine, where iter.Pull would pass it on to the resumer.
package coro

import "iter"

// A Coroutine must be used only on the thread that started it, while that is locked.
type Coroutine struct {
	next  func() (struct{}, bool)
	yield func(struct{}) bool
	leave func(struct{}) bool // Set while its goroutine waits to finish a Goexit.
	lock  *lockCounts         // The thread's, or nil if they cannot be read.
	made  lockCounts          // What they were when it started, and must be at each switch.
}

// Start prepares body, which the first Resume runs. body must not panic.
func (c *Coroutine) Start(body func()) {
	if c.lock = threadLock(); c.lock != nil {
		c.made = *c.lock
	}
	c.next, _ = iter.Pull(func(yield func(struct{}) bool) {
		c.yield = yield
		returned := false
		defer func() {
			c.lock.swap(c.made)
			if !returned {
				c.stepAside()
			}
		}()
		body()
		returned = true
	})
}

// Resume runs the coroutine until it yields, and reports false if it has ended instead.
func (c *Coroutine) Resume() bool {
	own := c.lock.swap(c.made)
	_, alive := c.next()
	if c.leave != nil {
		c.leave(struct{}{})
		alive = false
	}
	c.lock.swap(own)
	if !alive {
		*c = Coroutine{}
	}
	return alive
}

// Yield goes back to the caller of Resume. Only the coroutine may call it.
func (c *Coroutine) Yield() {
	own := c.lock.swap(c.made)
	c.yield(struct{}{})
	c.lock.swap(own)
}

// stepAside keeps a Goexit from the resumer. A goroutine's end wakes whichever one is parked in its iter.Pull, and only
// one that is parked in next then exits too. So a stand-in takes the resumer's place, and parks in yield.
func (c *Coroutine) stepAside() {
	standIn, _ := iter.Pull(func(leave func(struct{}) bool) {
		c.leave = leave
		c.yield(struct{}{})
	})
	standIn()
}

// Resumable reports false on another thread than the coroutine's, as far as that is known.
func (c *Coroutine) Resumable() bool { return c.lock == threadLock() }

// InCallback reports whether the running coroutine is inside a call from C, as far as that is known.
func (c *Coroutine) InCallback() bool { return c.lock != nil && c.lock.internal != c.made.internal }
