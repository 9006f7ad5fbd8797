package files

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// DependOn reads every folder of the module at root. The go command cannot see what a test's own go commands read,
// and would otherwise reuse the test's result after a change.
func DependOn(t testing.TB, root string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != "." && (strings.HasPrefix(entry.Name(), ".") || path == "build/out") {
			return fs.SkipDir
		}
		return nil // Other packages' tests may be removing their files.
	}))
}
