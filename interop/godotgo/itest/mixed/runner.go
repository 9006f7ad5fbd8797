package main

import (
	"errors"
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
)

// runner lets a script start the checks.
//
//gd:class name=Checks
type runner struct{ godot.Node }

// Run prints a line for each check.
//
//gd:method
func (*runner) Run() {
	for _, c := range []struct {
		name string
		run  func(*check)
	}{
		{"memory", checkMemory}, {"cowdata", checkCowData}, {"identity", checkIdentity}, {"nil", checkNil},
		{"types", checkTypes}, {"stale", checkStale}, {"stale instance", checkStaleInstance},
		{"their count", checkTheirCount}, {"our count", checkOurCount}, {"collected", checkCollected},
		{"old class count", checkOldClassCount}, {"goroutines", checkGoroutines},
	} {
		ref.Collect()
		before := objectCount()
		t := new(check)
		t.run(c.run)
		ref.Collect()
		if after := objectCount(); after != before {
			t.Errorf("%d objects became %d", before, after)
		}
		fmt.Printf("mixed: %s passed: %t\n", c.name, !t.failed)
	}
	keepUntilExit()
}

func objectCount() int { return int(godot.Performance().GetMonitor(godot.PerformanceObjectCount)) }

// A check is what testify reports to.
type check struct{ failed bool }

var errStopped = errors.New("the check stopped")

func (t *check) Errorf(format string, args ...any) {
	t.failed = true
	fmt.Printf(format+"\n", args...)
}

func (*check) FailNow() { panic(errStopped) }

func (t *check) run(fn func(*check)) {
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("panic: %v", r)
		}
	}()
	fn(t)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func panicOf(fn func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	fn()
	return nil
}
