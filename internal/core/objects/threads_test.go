package objects_test

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/test/fake"
)

// Threads revive each other's objects by ID at every stage of their release.
func TestThreadsShareObjectsWhileFramesEnd(t *testing.T) {
	engine := fake.Install()
	var (
		shared          [16]atomic.Uintptr
		working, frames atomic.Int64
		revived         atomic.Int64
		group           sync.WaitGroup
	)
	for seed := range uint64(4) {
		working.Add(1)
		group.Go(func() {
			defer working.Add(-1)
			random := rand.New(rand.NewPCG(seed, 1))
			for i := 0; i < 3000 || frames.Load() < 50; i++ {
				place := &shared[random.IntN(len(shared))]
				id := place.Load()
				switch choice := random.IntN(8); {
				case choice == 0:
					place.Store(objects.Address(fake.Create(fake.Stateful)))
				case choice == 1:
					// No thread has a Go value for this one yet, so several may race to give it one.
					id = engine.New(fake.RefCounted)
					place.Store(id)
					runtime.Gosched()
					assert.True(t, objects.Live(objects.Borrow(id)))
					engine.Release(id)
				case choice == 2:
					objects.NewRef(fake.Create(fake.RefCounted)).Release()
					objects.Free(fake.Create(fake.Plain))
				case engine.Acquire(id):
					w := objects.Adopt(id, 0, true)
					runtime.Gosched()
					if f := fake.FieldsOf(w); assert.True(t, objects.Live(w), "it lives while Go reaches it") && f != nil {
						assert.Equal(t, id, f.Number)
					}
					assert.Same(t, w, objects.ByID(uint64(id)))
					revived.Add(1)
				}
			}
		})
	}
	for working.Load() > 0 {
		endFrame(frames.Add(1)%2 == 0)
		runtime.GC()
	}
	group.Wait()
	settle()
	assert.Positive(t, revived.Load())
	assert.Empty(t, engine.Faults())
	assert.Zero(t, engine.Live())
	assert.Zero(t, objects.Count())
}

func TestScriptsComeAndGoWhileFramesEnd(t *testing.T) {
	engine := fake.Install()
	var (
		working, frames atomic.Int64
		group           sync.WaitGroup
	)
	for range 4 {
		working.Add(1)
		group.Go(func() {
			defer working.Add(-1)
			for i := 0; i < 300 || frames.Load() < 50; i++ {
				earliest := fake.Create(fake.RefCounted)
				for range 3 {
					fake.Attach(earliest)
					runtime.Gosched()
					s := objects.As(earliest, fake.Script)
					assert.Equal(t, objects.Address(earliest), fake.FieldsOf(s).Number)
					objects.DetachScript(s)
					runtime.Gosched()
					assert.True(t, objects.Live(earliest), "it lives while Go reaches any of its values")
				}
			}
		})
	}
	for working.Load() > 0 {
		endFrame(frames.Add(1)%2 == 0)
		runtime.GC()
	}
	group.Wait()
	settle()
	assert.Empty(t, engine.Faults())
	assert.Zero(t, engine.Live())
	assert.Zero(t, objects.Count())
}

func TestAReleaseWaitsWhileTheCollectorCallsTheObject(t *testing.T) {
	engine := fake.Install()
	w := fake.Create(fake.RefCounted)
	r := objects.NewRef(w)
	objects.WeakenOne(false, func(*objects.Wrapped) {
		r.Release()
		assert.True(t, objects.Live(w))
	})
	assert.False(t, objects.Live(w))
	assert.Empty(t, engine.Faults())
	assert.Zero(t, objects.Count())
}

// Go cannot take back a finalizer that is already queued, and by its turn the value may be in use again.
func TestAReplacedFinalizerThatRunsLateReleasesNothing(t *testing.T) {
	engine := fake.Install()
	blocked, proceed := make(chan bool), make(chan bool)
	runtime.SetFinalizer(new([64]byte), func(*[64]byte) { close(blocked); <-proceed })
	runtime.GC()
	<-blocked

	id := objects.Address(fake.Create(fake.RefCounted))
	endFrame(false)
	runtime.GC()
	w := objects.ByID(uint64(id))
	endFrame(true)
	close(proceed)
	runFinalizers()
	endFrame(false)
	assert.True(t, objects.Live(w))

	settle()
	assert.Empty(t, engine.Faults())
	assert.Zero(t, objects.Count())
}
