package coro

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func locked(t *testing.T) {
	t.Helper()
	runtime.LockOSThread()
	t.Cleanup(runtime.UnlockOSThread)
	require.True(t, AnyDepth(), "allow this release of Go in the build tags of thread.go")
}

// What the other side does to the lock would be a fatal error with iter.Pull.
func TestEachSideKeepsItsOwnLockCount(t *testing.T) {
	locked(t)
	var c Coroutine
	var inside []uint32
	c.Start(func() {
		for range 3 {
			runtime.LockOSThread()
			c.Yield()
			inside = append(inside, threadLock().external)
		}
	})
	require.True(t, c.Resume())
	assert.Equal(t, lockCounts{1, 0}, *threadLock())
	for range 5 {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
	}
	for c.Resume() {
		assert.Equal(t, lockCounts{6, 0}, *threadLock())
	}
	assert.Equal(t, []uint32{2, 3, 4}, inside)
	assert.Equal(t, lockCounts{6, 0}, *threadLock())
}

// The runtime holds an internal lock while it initialises packages.
var duringInit = func() (counts lockCounts) {
	if l := threadLock(); l != nil {
		counts = *l
	}
	return counts
}()

func TestTheInternalCountFollowsTheExternalOne(t *testing.T) {
	assert.Equal(t, lockCounts{0, 1}, duringInit)
}

func TestGoexitEndsOnlyTheCoroutine(t *testing.T) {
	locked(t)
	before := runtime.NumGoroutine()
	deferred := 0
	for range 100 {
		var c Coroutine
		c.Start(func() {
			defer func() { deferred++ }()
			c.Yield()
			runtime.LockOSThread()
			runtime.Goexit()
		})
		require.True(t, c.Resume())
		require.False(t, c.Resume())
	}
	assert.Equal(t, 100, deferred)
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
	assert.Equal(t, lockCounts{1, 0}, *threadLock())
}

func TestAnotherThreadCannotResume(t *testing.T) {
	locked(t)
	var c Coroutine
	c.Start(func() {})
	elsewhere := make(chan bool)
	go func() { elsewhere <- c.Resumable() }()
	assert.False(t, <-elsewhere)
	assert.True(t, c.Resumable())
	assert.False(t, c.Resume())
}
