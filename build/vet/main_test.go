package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func TestFindsWhatOnlyOneTargetSees(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":      "module m\n\ngo 1.26\n",
		"c.go":        "package m\n\n// static int one(void) { return 1; }\nimport \"C\"\n\nfunc One() int { return int(C.one()) }\n",
		"unix.go":     "package m\n\nimport \"syscall\"\n\nvar _ = syscall.Kill\n",
		"m_darwin.go": "package m\n\nfunc f(x int) { x = x }\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	l, err := newLoader(dir, []string{"./..."})
	require.NoError(t, err)
	for goos, want := range map[string]string{target.Windows: "undefined: syscall.Kill", target.MacOS: "self-assignment"} {
		findings, err := check(l, target.Target{OS: goos, Arch: "amd64"})
		require.NoError(t, err)
		require.Len(t, findings, 1, goos)
		assert.Contains(t, findings[0], want)
	}
}
