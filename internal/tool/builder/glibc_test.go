//go:build linux

package builder

import (
	"debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/glibc"
)

// resolving uses all of the standard library that calls glibc, and C that calls what glibc has moved.
const resolving = `package main

// #include <semaphore.h>
// #include <sys/mman.h>
// static int moved(void) { sem_t s; return sem_init(&s, 0, 0) == 0 && shm_unlink("/") < 0; }
import "C"

import (
	"fmt"
	"net"
	"os"
	"os/user"
)

var version string

func init() {
	root, _ := user.LookupId("0")
	port, _ := net.LookupPort("tcp", "80")
	fmt.Println(version, root.Username, port, C.moved())
	os.Exit(0)
}

func main() {}
`

func compileRelease(t *testing.T, source string) string {
	t.Helper()
	dir := testfiles.Dir(t, testfiles.Tree{"go.mod": "module game\n\ngo 1.26.0\n", "main.go": source})
	library := filepath.Join(t.TempDir(), "game.so")
	require.NoError(t, Compile(t.Context(), dir, library, Options{Release: true, LinkFlags: []string{"-X 'main.version=1.2 beta'"}}))
	return library
}

func TestALibraryNeedsNoLaterGlibcThanTheEngine(t *testing.T) {
	t.Setenv("GDBRIDGE_CACHE", filepath.Join(t.TempDir(), "a cache"))
	library := compileRelease(t, resolving)
	require.NoError(t, glibc.Check(library))

	// Before 2.30 the loader gives up if the library that is named for a symbol lacks it.
	file, err := elf.Open(library)
	require.NoError(t, err)
	defer file.Close()
	symbols, err := file.ImportedSymbols()
	require.NoError(t, err)
	homes := map[string]string{}
	for _, symbol := range symbols {
		homes[symbol.Name] = symbol.Library
	}
	for name, home := range map[string]string{
		"pthread_create": "libpthread.so.0", "pthread_sigmask": "libpthread.so.0", "sem_init": "libpthread.so.0",
		"shm_unlink": "librt.so.1", "__res_search": "libresolv.so.2", "getpwuid_r": "libc.so.6",
	} {
		assert.Equal(t, home, homes[name], name)
	}

	// The library ends the process, once it has done its work.
	sleep := exec.CommandContext(t.Context(), "sleep", "60")
	sleep.Env = append(os.Environ(), "LD_PRELOAD="+library, "LD_BIND_NOW=1")
	out, err := sleep.CombinedOutput()
	require.NoError(t, err)
	assert.Equal(t, "1.2 beta root 80 1\n", string(out))
}

func TestCodeThatNeedsALaterGlibcIsNamed(t *testing.T) {
	t.Setenv("GDBRIDGE_CACHE", filepath.Join(t.TempDir(), "O'Brien"))
	err := glibc.Check(compileRelease(t, "package main\n\n// int gettid(void);\nimport \"C\"\n\nfunc init() { C.gettid() }\n\nfunc main() {}\n"))
	assert.ErrorContains(t, err, "needs glibc 2.30, where Godot needs only 2.28")
	assert.ErrorContains(t, err, "uses gettid (2.30)\n")
}
