package main

import (
	"runtime"
	"time"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Churn keeps Go's runtime sending and taking signals.
//
//gd:class
type Churn struct {
	godot.RefCounted

	garbage []byte
}

// Start leaves goroutines running until the process ends.
//
//gd:method
func (*Churn) Start() {
	// Only a signal can stop this loop for a collection.
	go func() {
		for {
		}
	}()
	go func() {
		for range time.Tick(time.Millisecond) {
			runtime.GC()
		}
	}()
	time.Sleep(10 * time.Millisecond)
	runtime.GC()
}

// RecoverNil takes a real segmentation fault.
//
//gd:method
func (*Churn) RecoverNil() (recovered bool) {
	defer func() { _, recovered = recover().(runtime.Error) }()
	time.Sleep(time.Millisecond)
	var nowhere *int
	return *nowhere == 0
}

// Bounce passes a call back and forth, allocating on the way, and returns its depth.
//
//gd:method
func (c *Churn) Bounce(other *godot.Object, depth int64) int64 {
	if depth == 0 {
		return 0
	}
	c.garbage = make([]byte, 64<<10)
	result, err := other.Call("bounce", c, depth-1)
	if err != nil {
		panic(err)
	}
	below, err := variant.As[int64](result)
	if err != nil {
		panic(err)
	}
	return below + 1
}
