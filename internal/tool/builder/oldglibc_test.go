//go:build linux && amd64 && oldglibc

package builder

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/glibc"
	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// `make test-old-glibc` runs this.
func TestLibrariesLoadWithAnOldGlibc(t *testing.T) {
	for arch, machine := range map[string]struct{ name, loader, emulator string }{
		"amd64": {"x86_64-linux-gnu", "ld-linux-x86-64.so.2", "env"},
		"arm64": {"aarch64-linux-gnu", "ld-linux-aarch64.so.1", filepath.Join(os.Getenv("ARM64_ENGINE"), "qemu-aarch64")},
	} {
		t.Run(arch, func(t *testing.T) {
			opts := Options{Target: target.Target{OS: target.Linux, Arch: arch}, Release: true, LinkFlags: []string{"-X main.version=old"}}
			old, host := filepath.Join(os.Getenv("OLD_GLIBC"), "lib", machine.name), filepath.Join(t.TempDir(), "host")
			cc, err := toolchain.Compiler(t.Context(), opts.Target)
			require.NoError(t, err)
			// Like the official engine, the host starts with libpthread.
			out, err := exec.CommandContext(t.Context(), cc, "-nostdlib", "-o", host, "-xc", "testdata/host.c.txt", "-xnone", "-Wl,--no-as-needed",
				old+"/libdl.so.2", old+"/libpthread.so.0", old+"/libc.so.6", "-Wl,-rpath-link,"+old).CombinedOutput()
			require.NoError(t, err, "%s", out)

			for dir, want := range map[string]string{
				testfiles.Dir(t, testfiles.Tree{"go.mod": "module game\n\ngo 1.26.0\n", "main.go": resolving}): "old root 80 1",
				"../../test/e2e/testdata/small": "this engine lacks the interface function",
			} {
				library := filepath.Join(t.TempDir(), "game.so")
				require.NoError(t, Compile(t.Context(), dir, library, opts))
				require.NoError(t, glibc.Check(library))
				run := exec.CommandContext(t.Context(), machine.emulator, filepath.Join(old, machine.loader), "--library-path", old, host)
				run.Env = append(os.Environ(), "LIBRARY="+library)
				out, err := run.CombinedOutput()
				require.NoError(t, err, "%s", out)
				assert.Contains(t, string(out), want)
			}
		})
	}
}
