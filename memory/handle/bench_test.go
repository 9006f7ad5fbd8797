package handle_test

import (
	"fmt"
	"testing"

	"github.com/gdbridge/gdbridge/memory/handle"
)

var sink int

func bySize(b *testing.B, run func(*testing.B, *handle.Pool[int], []handle.Handle[int])) {
	for _, n := range []int{1000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var p handle.Pool[int]
			handles := make([]handle.Handle[int], n)
			for i := range handles {
				handles[i] = add(b, &p, i)
			}
			b.ReportAllocs()
			b.ResetTimer()
			run(b, &p, handles)
		})
	}
}

// Lookups go in index order, so these measure the lookup and not the cache.
func BenchmarkGet(b *testing.B) {
	bySize(b, func(b *testing.B, p *handle.Pool[int], handles []handle.Handle[int]) {
		sum := 0
		for left := b.N; left > 0; left -= len(handles) {
			for _, h := range handles[:min(left, len(handles))] {
				sum += *p.Get(h)
			}
		}
		sink = sum
	})
}

func BenchmarkGoMapGet(b *testing.B) {
	bySize(b, func(b *testing.B, _ *handle.Pool[int], handles []handle.Handle[int]) {
		items := map[uint64]int{}
		for i, h := range handles {
			items[h.Bits()] = i
		}
		b.ResetTimer()
		sum := 0
		for left := b.N; left > 0; left -= len(handles) {
			for _, h := range handles[:min(left, len(handles))] {
				sum += items[h.Bits()]
			}
		}
		sink = sum
	})
}

func BenchmarkRemoveAndAdd(b *testing.B) {
	bySize(b, func(b *testing.B, p *handle.Pool[int], handles []handle.Handle[int]) {
		for left := b.N; left > 0; left -= len(handles) {
			for i, h := range handles[:min(left, len(handles))] {
				p.Remove(h)
				handles[i], _ = p.Add(i)
			}
		}
	})
}
