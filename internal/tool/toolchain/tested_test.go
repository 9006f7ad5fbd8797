package toolchain

import (
	"fmt"
	"go/build"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheRuntimesFastPathsAreOnForJustTheTestedReleases(t *testing.T) {
	machine := build.Context{GOOS: "linux", GOARCH: "amd64", Compiler: "gc"}
	for minor := 26; minor < 26+len(TestedReleases)+2; minor++ {
		release := fmt.Sprint("go1.", minor)
		machine.ReleaseTags = append(machine.ReleaseTags, release)
		for dir, off := range map[string]string{"leaf": "plain.go", "coro": "thread_off.go"} {
			pkg, err := machine.ImportDir("../../core/"+dir, 0)
			require.NoError(t, err)
			assert.Equal(t, Tested(release+".1 X:some"), !slices.Contains(pkg.GoFiles, off), "%s on %s", dir, release)
			assert.Equal(t, Tested(release+"rc1"), len(pkg.SFiles) > 0, "%s on %s", dir, release)
		}
	}
}
