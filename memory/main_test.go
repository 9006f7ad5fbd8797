package memory_test

import (
	"flag"
	"testing"
)

// TestMain fixes the property tests' seed. The command line can still change it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}
