// Package inengine keeps plain `go test ./...` from running an itest package outside the engine.
// Each of them imports it for its effect. Their tests run through `go test ./itest`.
package inengine

import (
	"fmt"
	"os"
	"testing"

	"github.com/gdbridge/gdbridge/internal/wire"
)

func init() {
	if testing.Testing() && !wire.InEngine() {
		// The go command knows the first line, and marks the package "[no tests to run]".
		fmt.Println("testing: warning: no tests to run\nthese tests need the engine: run `go test ./itest`, or `gdbridge test` on this package")
		os.Exit(0)
	}
}
