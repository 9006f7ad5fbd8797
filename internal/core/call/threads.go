package call

// Some of the engine's state belongs to a thread, and a goroutine may change threads between two calls. Locking every
// goroutine to its thread would cost a thread for each. So these wrappers lock one only while it needs that, or keep
// the state for it. The main thread and callbacks need none of that, since they stay where they are.

import (
	"bytes"
	"maps"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

func threadWrapper(name string) wrapper {
	switch name {
	case "Mutex.lock":
		return wrapper{around: onGoroutine(lockMutex), local: true}
	case "Mutex.try_lock":
		return wrapper{around: onGoroutine(tryLockMutex), local: true}
	case "AudioServer.lock":
		return wrapper{around: onGoroutine(lockAudio), local: true}
	case "Mutex.unlock", "AudioServer.unlock":
		return wrapper{around: onGoroutine(unlockMutex), local: true, flags: abi.MethodFinishes}
	case "Semaphore.wait":
		return wrapper{around: waitForSemaphore, local: true, flags: abi.MethodWaits}
	case "OS.delay_msec":
		return wrapper{around: onGoroutine(delay(time.Millisecond))}
	case "OS.delay_usec":
		return wrapper{around: onGoroutine(delay(time.Microsecond))}
	case "FileAccess.open", "FileAccess.open_compressed", "FileAccess.open_encrypted", "FileAccess.open_encrypted_with_pass",
		"FileAccess.create_temp", "FileAccess.get_file_as_bytes", "FileAccess.get_file_as_string":
		return wrapper{around: onGoroutine(fileErrors.record), local: true}
	case "FileAccess.get_open_error":
		return wrapper{around: onGoroutine(fileErrors.recall)}
	case "DirAccess.open", "DirAccess.create_temp":
		return wrapper{around: onGoroutine(folderErrors.record), local: true}
	case "DirAccess.get_open_error":
		return wrapper{around: onGoroutine(folderErrors.recall)}
	case "Thread.set_thread_safety_checks_enabled":
		return wrapper{around: setThreadChecks, local: true}
	case "OS.get_thread_caller_id", "OS.set_thread_name", "RenderingServer.create_local_rendering_device", "RenderingDevice.create_local_device":
		return wrapper{around: onGoroutine(keepThread)}
	}
	return wrapper{}
}

func onGoroutine(around func(invocation)) func(invocation) {
	return func(c invocation) {
		if shim.C.OnGoThread() {
			around(c)
		} else {
			c.do()
		}
	}
}

// keepThread is for state that lasts as long as the thread. Go ends the thread with the goroutine, so no other inherits it.
func keepThread(c invocation) {
	runtime.LockOSThread()
	c.do()
}

func setThreadChecks(c invocation) {
	if shim.C.OnGoThread() {
		runtime.LockOSThread()
	}
	c.do()
	if !shim.C.OnMainThread() { // There the engine refuses.
		shim.C.SetThreadChecks(argumentAt[bool](c, 0))
	}
}

// lockMutex polls, since nothing could wake a thread that is blocked on a mutex whose holder exit has ended.
func lockMutex(c invocation) {
	for pause := time.Microsecond; ; pause = min(2*pause, time.Millisecond) {
		// A goroutine that holds a mutex already is locked to its thread, and must get as far as unlocking it.
		if stopping.Load() && shim.C.CountMutexes(0) == 0 {
			shim.Fail(shim.ErrNoEngine)
		}
		if !c.self().Live() {
			shim.Fail(objects.FreedError(c.receiver.class, c.method.name))
		}
		runtime.LockOSThread()
		if bind.MutexTryLock.Call(c.address()).Words[0] != 0 {
			shim.C.CountMutexes(1)
			return
		}
		runtime.UnlockOSThread()
		time.Sleep(pause)
	}
}

func tryLockMutex(c invocation) {
	runtime.LockOSThread()
	if c.do(); resultOf[bool](c) {
		shim.C.CountMutexes(1)
	} else {
		runtime.UnlockOSThread()
	}
}

// lockAudio takes the audio driver's mutex, which has no try_lock.
func lockAudio(c invocation) {
	runtime.LockOSThread()
	c.do()
	shim.C.CountMutexes(1)
}

func unlockMutex(c invocation) {
	c.do()
	shim.C.CountMutexes(-1)
	runtime.UnlockOSThread()
}

// aroundMutexByName cannot see whether try_lock succeeded, so after a failure the goroutine keeps its thread.
func aroundMutexByName(method string) (after func()) {
	switch method {
	case "lock", "try_lock":
		runtime.LockOSThread()
		shim.C.CountMutexes(1)
	case "unlock":
		return func() { shim.C.CountMutexes(-1); runtime.UnlockOSThread() }
	}
	return func() {}
}

var (
	stopping atomic.Bool // Exit is ending the goroutines.

	waitersMu sync.Mutex
	waiters   = map[objects.Weak]int64{} // How many goroutines wait for each semaphore.
)

func init() { life.On(life.StopGoroutines, wakeWaiters) }

func addWaiter(semaphore objects.Weak, change int64) {
	waitersMu.Lock()
	defer waitersMu.Unlock()
	if waiters[semaphore] += change; waiters[semaphore] == 0 {
		delete(waiters, semaphore)
	}
}

func waitForSemaphore(c invocation) {
	if shim.C.OnGoThread() {
		defer startWaiting(c.self())()
		c.do()
		return
	}
	// Exit cannot end one of the engine's threads. It must not free the semaphore either, which would wait for the waiter.
	if !c.self().WithPinned(func(uintptr) { c.do() }) {
		c.do()
	}
}

// startWaiting lets exit wake and end this goroutine, which is about to wait for the semaphore.
func startWaiting(semaphore objects.Weak) (after func()) {
	addWaiter(semaphore, 1)
	return func() {
		addWaiter(semaphore, -1)
		if stopping.Load() {
			shim.Fail(shim.ErrNoEngine) // The post may have been exit's, with no work behind it.
		}
	}
}

// wakeWaiters runs after the gate has begun to close, so a goroutine that it does not find can no longer start to wait.
func wakeWaiters() {
	stopping.Store(true)
	waitersMu.Lock()
	all := maps.Clone(waiters)
	waitersMu.Unlock()
	for semaphore, n := range all {
		semaphore.WithPinned(func(object uintptr) { bind.SemaphorePost.Call(object, unsafe.Pointer(&n)) })
	}
}

// delay sleeps in Go, where it holds up neither a thread nor the exit.
func delay(unit time.Duration) func(invocation) {
	return func(c invocation) {
		if n := int32(argumentAt[int64](c, 0)); n >= 0 {
			time.Sleep(time.Duration(n) * unit)
		} else {
			c.do() // For the engine's error.
		}
	}
}

// openErrors keeps, for each goroutine, the error of its last attempt to open something, if that failed.
type openErrors struct {
	read *bind.Method

	mu sync.Mutex
	// Nothing says when a goroutine has ended. So when recent is full it replaces older, which is forgotten.
	recent, older map[uint64]int64
}

const openErrorsKept = 1 << 14

var (
	fileErrors   = openErrors{read: &bind.FileAccessGetOpenError}
	folderErrors = openErrors{read: &bind.DirAccessGetOpenError}
)

func (e *openErrors) record(c invocation) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	c.do()
	code, id := int64(e.read.Call(0).Words[0]), goroutineID()
	e.mu.Lock()
	defer e.mu.Unlock()
	delete(e.older, id)
	if delete(e.recent, id); code == 0 {
		return
	}
	if e.recent == nil || len(e.recent) == openErrorsKept {
		e.recent, e.older = map[uint64]int64{}, e.recent
	}
	e.recent[id] = code
}

func (e *openErrors) recall(c invocation) {
	id := goroutineID()
	e.mu.Lock()
	defer e.mu.Unlock()
	*(*error)(c.ret) = codec.FromCode(max(e.recent[id], e.older[id]))
}

// goroutineID reads the number from the first line of a stack trace, "goroutine 7 [running]:". Go has no other way to it.
func goroutineID() uint64 {
	var buffer [40]byte
	words := bytes.Fields(buffer[:runtime.Stack(buffer[:], false)])
	id, _ := strconv.ParseUint(string(words[1]), 10, 64)
	return id
}
