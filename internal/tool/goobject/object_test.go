//go:build unix

package goobject

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

func compiled(t *testing.T) string {
	t.Helper()
	dir := files.Dir(t, files.Tree{"p.go": "package p\nimport _ \"unsafe\"\n//go:linkname far q.Far\nfunc far()\nfunc Near() { far() }\n"})
	cmd := exec.CommandContext(t.Context(), "go", "tool", "compile", "-p", "example.com/p.v2", "-pack", "-o", "p.a", "p.go")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return filepath.Join(dir, "p.a")
}

func TestTheToolchainReadsARedirectedReference(t *testing.T) {
	for _, target := range []string{"q.Odd", "q.Even"} {
		path := compiled(t)
		o, err := Open(path)
		require.NoError(t, err)
		assert.Contains(t, slices.Collect(o.Definitions(Prefix("example.com/p.v2"))), "example.com/p%2ev2.Near")
		assert.Error(t, o.DropImport("q"))
		o.Redirect(func(name string) string { return strings.Replace(name, "q.Far", target, 1) })
		require.NoError(t, o.Save())

		out, err := exec.CommandContext(t.Context(), "go", "tool", "nm", path).CombinedOutput()
		require.NoError(t, err, "%s", out)
		assert.Contains(t, string(out), "U "+target+"\n")
		assert.NotContains(t, string(out), "q.Far")
	}
}

func TestNotes(t *testing.T) {
	path := compiled(t)
	require.NoError(t, AddNote(path, "odd", []byte("1")))
	require.NoError(t, AddNote(path, "even", []byte("12")))
	for name, want := range map[string][]byte{"odd": []byte("1"), "even": []byte("12"), "none": nil} {
		got, err := ReadNote(path, name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := Open(path)
	assert.ErrorIs(t, err, ErrFormat, "the object cannot grow once a note follows it")
}

func TestOtherFormatsAreRefused(t *testing.T) {
	path := compiled(t)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	good := string(data)
	offsets := strings.Index(good, objectMagic) + offsetsAt
	for name, content := range map[string]string{
		"empty":        "",
		"cut short":    good[:len(good)-10],
		"newer":        strings.Replace(good, objectMagic, "\x00go199ld", 1),
		"wild offsets": good[:offsets] + "\xff\xff\xff\x7f" + good[offsets+4:],
	} {
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		_, err := Open(path)
		assert.ErrorIs(t, err, ErrFormat, name)
	}
}
