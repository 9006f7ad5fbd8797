//go:build linux

package e2e

import (
	"debug/pe"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/glibc"
	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

const dll = "bin/mygame.windows.debug.x86_64.dll"

// This test is not parallel. It runs first, and leaves the compiled engine classes in the cache for the rest.
func TestFromAnEmptyFolderToAGame(t *testing.T) {
	var checksums []string
	t.Run("installed from git", func(t *testing.T) {
		dir := journey(t, installed)
		checksums = append(checksums, testfiles.Read(t, dir, "go.sum"))
		t.Run("the DLL works in a Windows host", func(t *testing.T) { loadUnderWine(t, filepath.Join(dir, dll)) })
	})
	t.Run("unpacked from an archive", func(t *testing.T) {
		dir := journey(t, unpackArchive(t))
		checksums = append(checksums, testfiles.Read(t, dir, "go.sum"))
	})
	if len(checksums) == 2 {
		assert.Equal(t, checksums[0], checksums[1], "both must give the same module, so that their users can share a project")
	}
}

func unpackArchive(t *testing.T) user {
	installed.do(t, snapshot(), "make dist DIST_TARGETS="+target.Host().String())
	archives, err := filepath.Glob(filepath.Join(snapshot(), "build/out/dist/*.tar.gz"))
	require.NoError(t, err)
	require.Len(t, archives, 1)
	installed.do(t, filepath.Dir(archives[0]), "sha256sum --check SHA256SUMS")

	dir := testfiles.Dir(t, nil)
	installed.do(t, dir, "tar --strip-components=1 -xf", archives[0])
	return user{filepath.Join(dir, "gdbridge"), offline}.with("GOMODCACHE=" + t.TempDir())
}

func journey(t *testing.T, u user) string {
	assert.Contains(t, u.do(t, scratch, "gdbridge version"), "gdbridge "+version+" ")
	dir := u.newProject(t)
	goMod := testfiles.Read(t, dir, "go.mod")
	assert.Contains(t, goMod, toolchain.Module+" "+version+"\n")
	assert.NotContains(t, goMod, "replace")

	assert.Contains(t, u.do(t, dir, runBriefly), greeting)
	assert.Contains(t, u.do(t, dir, "gdbridge test -v"), "--- PASS: TestSpinnerTurnsAtItsSpeed")
	assert.Regexp(t, "ok    library.*\nok    guard", u.do(t, dir, "gdbridge doctor"))
	u.do(t, dir, "gdbridge build --target windows/amd64")
	assertNeedsOnlyWindows(t, filepath.Join(dir, dll))

	testfiles.Write(t, dir, testfiles.Tree{"version.go": "package main\n\nvar version string\n\nfunc init() { println(version) }\n"})
	assert.Contains(t, u.do(t, dir, "gdbridge export --strict -ldflags", "-X 'main.version=1.2 beta'"), "export/linux-"+target.Host().Arch+"/mygame\n")
	assert.NoFileExists(t, filepath.Join(dir, "export_presets.cfg"))
	// The game must need nothing of the project.
	shipped := filepath.Join(t.TempDir(), "shipped")
	require.NoError(t, os.Rename(filepath.Join(dir, "export/linux-"+target.Host().Arch), shipped))
	assert.Regexp(t, "(?s)1.2 beta\n.*"+greeting, playCleanly(t, filepath.Join(shipped, "mygame"), "--quit-after", "10"))
	assert.NoError(t, glibc.Check(filepath.Join(shipped, "mygame.linux.release."+target.Host().GodotArch()+".so")))
	return dir
}

func assertNeedsOnlyWindows(t *testing.T, path string) {
	file, err := pe.Open(path)
	require.NoError(t, err)
	defer file.Close()
	symbols, err := file.ImportedSymbols()
	require.NoError(t, err)
	require.NotEmpty(t, symbols)
	for _, symbol := range symbols {
		_, library, _ := strings.Cut(strings.ToLower(symbol), ":")
		assert.Regexp(t, `^(kernel32|msvcrt|api-ms-win-.*)\.dll$`, library, symbol)
	}
}

func loadUnderWine(t *testing.T, library string) {
	dir := filepath.Dir(library)
	installed.do(t, checkout, "x86_64-w64-mingw32-gcc -O1 -I. build/wine/host.c -o", filepath.Join(dir, "host.exe"))
	out, err := command(t.Context(), dir, nil, filepath.Join(checkout, "build/wine/run.sh"), "host.exe", filepath.Base(library))
	require.NoError(t, err)
	assert.Equal(t, 3, strings.Count(out, "ok: the host resumes from a breakpoint"), out)
	assert.Contains(t, out, "finished")
}
