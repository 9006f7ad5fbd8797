package cowdata_test

import (
	"fmt"

	"github.com/gdbridge/gdbridge/cowdata"
)

func Example() {
	d := cowdata.From([]int32{1, 2, 3})
	e := d.Share() // no copy
	e.Set(0, 9)    // copies now
	fmt.Println(d, e)
	d.Release() // optional
	e.Release()
	// Output: [1 2 3] [9 2 3]
}

func ExampleCowData_Write() {
	heights := cowdata.From([]float32{1, 2, 3})
	undo := heights.Share()
	heights.Write(func(items []float32) {
		for i := range items {
			items[i] *= 2
		}
	})
	fmt.Println(heights, undo)
	// Output: [2 4 6] [1 2 3]
}

func ExampleCowData_Share() {
	scores := cowdata.From([]int32{10, 20})
	total := make(chan int32)
	go func(mine cowdata.CowData[int32]) {
		defer mine.Release()
		var sum int32
		for v := range mine.Values() {
			sum += v
		}
		total <- sum
	}(scores.Share())
	scores.Append(30) // the goroutine does not see this
	fmt.Println(<-total, scores)
	// Output: 30 [10 20 30]
}
