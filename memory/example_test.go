package memory_test

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory"
)

func Example() {
	type Particle struct{ X, Y float32 }
	start := memory.Usage()

	p := memory.New[Particle]()
	samples := memory.NewArray[float32](1024)
	fmt.Println(*p, len(samples), memory.Usage()-start)

	memory.Delete(p)
	memory.DeleteArray(samples)
	fmt.Println(memory.Usage() - start)
	// Output:
	// {0 0} 1024 4104
	// 0
}

func ExampleAllocStatic() {
	p, err := memory.AllocStatic(64, true)
	if err != nil {
		panic(err)
	}
	size := (*uint64)(unsafe.Add(p, memory.SizeOffset-memory.DataOffset))
	fmt.Println(*size)
	fmt.Println(memory.FreeStatic(p, true))
	// Output:
	// 64
	// <nil>
}

func ExampleArena() {
	arena, err := memory.NewArena("paths", 1000)
	if err != nil {
		panic(err)
	}
	defer arena.Close()

	for range 2 {
		costs, err := memory.NewArrayIn[float64](arena, 100)
		fmt.Println(len(costs), err)
	}
	fmt.Println(arena.Reset(), arena.Used())
	// Output:
	// 100 <nil>
	// 0 memory: out of memory: arena "paths" has used 800 of 1000 bytes and cannot fit 800 more; raise its capacity
	// <nil> 0
}

func ExampleStack() {
	stack, err := memory.NewStack("search", 4096)
	if err != nil {
		panic(err)
	}
	defer stack.Close()

	mark := stack.Mark()
	moves, err := memory.NewArrayIn[int32](stack, 64)
	fmt.Println(len(moves), err, stack.Used())
	fmt.Println(stack.Rewind(mark), stack.Used())
	// Output:
	// 64 <nil> 256
	// <nil> 0
}

func ExamplePool() {
	type Bullet struct{ X, Y, Speed float32 }
	bullets, err := memory.NewPoolFor[Bullet]("bullets", 500)
	if err != nil {
		panic(err)
	}
	defer bullets.Close()

	b, err := memory.NewIn[Bullet](bullets)
	fmt.Println(err, bullets.Len())
	fmt.Println(memory.DeleteIn(bullets, b), bullets.Len())
	// Output:
	// <nil> 1
	// <nil> 0
}

func ExampleSnapshot() {
	before := memory.TakeSnapshot()
	kept := memory.NewArray[int32](10)
	fmt.Println(before.Compare().Bytes, before.Check() != nil)
	memory.DeleteArray(kept)
	fmt.Println(before.Check())
	// Output:
	// 40 true
	// <nil>
}

func ExampleCheckType() {
	type Enemy struct{ Name string }
	fmt.Println(memory.CheckType[Enemy]())
	// Output:
	// memory: type contains Go pointers: memory_test.Enemy.Name has type string, which cannot be kept outside Go's heap; store a handle or a fixed-size array instead
}

func ExampleSafeRefCount() {
	var count memory.SafeRefCount
	count.Init()
	fmt.Println(count.Ref(), count.Unref(), count.Unref(), count.Ref())
	// Output: true false true false
}
