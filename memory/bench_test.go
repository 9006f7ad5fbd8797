package memory_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory"
)

// The targets apply to a release library; see docs/memory.md for the command.

var (
	sink         unsafe.Pointer
	particleSink *particle
)

const particleSize = int(unsafe.Sizeof(particle{}))

func bySize(b *testing.B, run func(b *testing.B, n int)) {
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			run(b, n)
		})
	}
}

func succeed(b *testing.B, err error) {
	if err != nil {
		b.Fatal(err)
	}
}

func BenchmarkArenaAlloc(b *testing.B) {
	bySize(b, func(b *testing.B, n int) {
		arena := must(memory.NewArena("bench", n*particleSize))
		defer arena.Close()
		for b.Loop() {
			if arena.Used() == arena.Cap() {
				succeed(b, arena.Reset())
			}
			sink, _ = arena.Alloc(particleSize, 8)
		}
		if sink == nil {
			b.Fatal("allocation failed")
		}
	})
}

func BenchmarkArenaNew(b *testing.B) {
	bySize(b, func(b *testing.B, n int) {
		arena := must(memory.NewArena("bench", n*particleSize))
		defer arena.Close()
		must(memory.NewArrayIn[particle](arena, n)) // the first touch of each page is the system's cost
		for b.Loop() {
			if arena.Used() == arena.Cap() {
				succeed(b, arena.Reset())
			}
			particleSink, _ = memory.NewIn[particle](arena)
		}
		if particleSink == nil {
			b.Fatal("allocation failed")
		}
	})
}

func BenchmarkPoolAlloc(b *testing.B) {
	benchmarkPool(b, (*memory.Pool).Free, func(pool *memory.Pool, live []unsafe.Pointer) {
		for i := range live {
			live[i], _ = pool.Alloc(particleSize, 8)
		}
	})
}

func BenchmarkPoolNew(b *testing.B) {
	free := func(pool *memory.Pool, p unsafe.Pointer) error { return memory.DeleteIn(pool, (*particle)(p)) }
	benchmarkPool(b, free, func(pool *memory.Pool, live []unsafe.Pointer) {
		for i := range live {
			v, _ := memory.NewIn[particle](pool)
			live[i] = unsafe.Pointer(v)
		}
	})
}

// benchmarkPool times fill alone. The untimed first round touches the pages.
func benchmarkPool(b *testing.B, free func(*memory.Pool, unsafe.Pointer) error, fill func(*memory.Pool, []unsafe.Pointer)) {
	bySize(b, func(b *testing.B, n int) {
		b.StopTimer()
		pool, live := must(memory.NewPoolFor[particle]("bench", n)), make([]unsafe.Pointer, n)
		defer pool.Close()
		round := func(live []unsafe.Pointer) {
			fill(pool, live)
			b.StopTimer()
			if pool.Len() != len(live) {
				b.Fatal("allocation failed")
			}
			for _, p := range slices.Backward(live) {
				succeed(b, free(pool, p))
			}
		}
		round(live)
		b.ResetTimer()
		for left := b.N; left > 0; left -= n {
			b.StartTimer()
			round(live[:min(left, n)])
		}
	})
}

// One operation frees the oldest of n live blocks and allocates another.
func BenchmarkPoolFreeAndAlloc(b *testing.B) {
	bySize(b, func(b *testing.B, n int) {
		pool := must(memory.NewPoolFor[particle]("bench", n))
		defer pool.Close()
		live := make([]unsafe.Pointer, n)
		for i := range live {
			live[i] = must(pool.Alloc(particleSize, 8))
		}
		for i := 0; b.Loop(); i++ {
			if i == n {
				i = 0
			}
			if err := pool.Free(live[i]); err != nil {
				b.Fatal(err)
			}
			live[i], _ = pool.Alloc(particleSize, 8)
		}
	})
}

func BenchmarkNewAndDelete(b *testing.B) {
	pool, stack := must(memory.NewPoolFor[particle]("bench", 1)), must(memory.NewStack("bench", particleSize))
	defer pool.Close()
	defer stack.Close()
	for _, a := range []memory.Allocator{pool, stack, memory.Heap{}} {
		b.Run(fmt.Sprintf("%T", a), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				v, _ := memory.NewIn[particle](a)
				if err := memory.DeleteIn(a, v); v == nil || err != nil {
					b.Fatal(v, err)
				}
			}
		})
	}
}

func BenchmarkGoNew(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		particleSink = new(particle)
	}
}

func BenchmarkGoSyncPool(b *testing.B) {
	pool := sync.Pool{New: func() any { return new(particle) }}
	b.ReportAllocs()
	for b.Loop() {
		pool.Put(pool.Get())
	}
}
