package cowdata_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/gdbridge/gdbridge/cowdata"
)

var (
	arraySink cowdata.CowData[int32]
	sliceSink []int32
)

func bySize(b *testing.B, run func(b *testing.B, items []int32)) {
	for _, n := range []int{1000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			run(b, make([]int32, n))
		})
	}
}

func BenchmarkShareAndRelease(b *testing.B) {
	bySize(b, func(b *testing.B, items []int32) {
		a := cowdata.From(items)
		defer a.Release()
		for b.Loop() {
			arraySink = a.Share()
			arraySink.Release()
		}
	})
}

func BenchmarkGoSliceClone(b *testing.B) {
	bySize(b, func(b *testing.B, items []int32) {
		for b.Loop() {
			sliceSink = slices.Clone(items)
		}
	})
}

func BenchmarkAtAndSet(b *testing.B) {
	a := cowdata.From(make([]int32, 1024))
	defer a.Release()
	for i := 0; b.Loop(); i++ {
		a.Set(i%1024, a.At(i%1024)+1)
	}
}

func BenchmarkAppend(b *testing.B) {
	bySize(b, func(b *testing.B, items []int32) {
		var a cowdata.CowData[int32]
		for b.Loop() {
			if a.Len() == len(items) {
				a.Release()
			}
			a.Append(1)
		}
		a.Release()
	})
}

func BenchmarkGoSliceAppend(b *testing.B) {
	bySize(b, func(b *testing.B, items []int32) {
		sliceSink = nil
		for b.Loop() {
			if len(sliceSink) == len(items) {
				sliceSink = nil
			}
			sliceSink = append(sliceSink, 1)
		}
	})
}
