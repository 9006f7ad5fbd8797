package host

import (
	"sync"
	"testing"
)

// tests is the state of the top-level tests.
var tests struct {
	sync.Mutex
	open int
	// last is the census at the latest start or end of a test that ran alone.
	last census
	// groupExempt is set when a parallel test makes the count of its whole group meaningless.
	groupExempt bool
	exempt      map[string]bool
}

func guardTests(list []testing.InternalTest) {
	for i, test := range list {
		list[i].F = func(t *testing.T) {
			begin(t)
			test.F(t)
		}
	}
}

func guardBenchmarks(list []testing.InternalBenchmark) {
	for i, benchmark := range list {
		list[i].F = func(b *testing.B) {
			b.StopTimer()
			checkBetweenTests()
			b.Cleanup(func() { CheckErrors(b) })
			b.StartTimer()
			benchmark.F(b)
		}
	}
}

func checkBetweenTests() { CheckErrors(outside{}) }

// AllowLeaks turns off the leak check of the top-level test of this name.
func AllowLeaks(name string) {
	tests.Lock()
	defer tests.Unlock()
	if tests.exempt == nil {
		tests.exempt = map[string]bool{}
	}
	tests.exempt[name] = true
}

func begin(t *testing.T) {
	before := takeCensus()
	checkBetweenTests()
	tests.Lock()
	tests.open++
	tests.last = before
	tests.Unlock()

	// The first cleanup runs last, after subtests and the test's own cleanups.
	t.Cleanup(func() {
		t.Cleanup(func() { end(t) })
		forgetCleanups(t)
	})
}

// forgetCleanups overwrites the finished cleanups, which package testing keeps, and with them the objects they captured.
func forgetCleanups(t *testing.T) {
	for range 512 {
		t.Cleanup(func() {})
	}
}

func end(t *testing.T) {
	CheckErrors(t)
	parallel := IsParallel(t)

	tests.Lock()
	defer tests.Unlock()
	tests.open--
	// A test that stopped early still has its variables on the stack.
	exempt := tests.exempt[t.Name()] || t.Failed() || t.Skipped()
	delete(tests.exempt, t.Name())
	who := "the test"
	if parallel {
		// Parallel tests start together once the others are done, so the last to end answers for all.
		if tests.groupExempt = tests.groupExempt || exempt; tests.open > 0 {
			return
		}
		who, exempt, tests.groupExempt = "this test or one that ran in parallel", tests.groupExempt, false
	}
	after := settle(tests.last)
	if leaked := after.since(tests.last); leaked != "" && !exempt {
		t.Errorf("%s leaked %s\nFree what it made, or call gdtest.AllowLeaks if it fills a cache on purpose.", who, leaked)
	}
	tests.last = after
	CheckErrors(t) // Destructors have run.
}
