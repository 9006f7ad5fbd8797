package compat

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

var (
	today    checkout
	releases []release
)

func TestMain(m *testing.M) {
	scratch, err := os.MkdirTemp("", "gdbridge-compat-")
	if err == nil {
		today, err = openCheckout(context.Background(), "../../..", scratch)
	}
	if err == nil {
		releases, err = releasesIn("testdata")
	}
	code := 1
	if err == nil && len(releases) > 0 {
		code = m.Run()
	} else {
		fmt.Println("no release can be checked:", err)
	}
	_ = os.RemoveAll(scratch)
	os.Exit(code)
}

func eachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Parallel()
	for _, r := range releases {
		t.Run(filepath.Base(string(r)), func(t *testing.T) { test(t, r) })
	}
}

func assertNothingBroken(t *testing.T, broken []string) {
	t.Helper()
	if len(broken) > 0 {
		t.Errorf("these changes break the release's users; keep the old form, and add the new one beside it:\n%s", strings.Join(broken, "\n"))
	}
}

func TestRecordsAreUnchanged(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		sums, err := r.checksums()
		require.NoError(t, err)
		assert.Equal(t, files.Read(t, string(r), sumsFile), sums, "a record is never edited or regenerated: restore it")
	})
}

func TestCorrectionsReplaceResultsAndLeaveChecksumsAlone(t *testing.T) {
	r := release(files.Dir(t, files.Tree{seenFile(editorBuild): "a\t1\nb\t2\n"}))
	sums := func() string {
		text, err := r.checksums()
		require.NoError(t, err)
		return text
	}
	before := sums()

	files.Write(t, string(r), files.Tree{correctedFile: "# GDScript gives 3.\nb\t3\n"})
	seen, err := r.seen(editorBuild)
	require.NoError(t, err)
	assert.Equal(t, Facts{"a": "1", "b": "3"}, seen)
	assert.Equal(t, before, sums())

	files.Write(t, string(r), files.Tree{correctedFile: "b 3\n", seenFile(editorBuild): "a\t1\n"})
	_, err = r.seen(editorBuild)
	assert.ErrorContains(t, err, "a tab and a value")
	assert.NotEqual(t, before, sums())
}

func TestRecordRefusesBadNames(t *testing.T) {
	testdata := files.Dir(t, files.Tree{"releases/001-v1.0.0-rc1/" + sumsFile: ""})
	for name, want := range map[string]string{"v1.0.0-rc1": "already recorded", "../up": "cannot name a release"} {
		_, err := Record(t.Context(), testdata, name, today.dir)
		assert.ErrorContains(t, err, want)
	}
}
