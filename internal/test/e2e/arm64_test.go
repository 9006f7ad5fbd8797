//go:build linux

package e2e

import (
	"debug/elf"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func TestReleaseLibraryForArm64(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "small.so")
	opts := builder.Options{Target: target.Target{OS: target.Linux, Arch: "arm64"}, Release: true}
	require.NoError(t, builder.Compile(t.Context(), "testdata/small", path, opts))

	library, err := elf.Open(path)
	require.NoError(t, err)
	defer library.Close()
	assert.Equal(t, elf.EM_AARCH64, library.Machine)
	assert.Nil(t, library.Section(".symtab"), "a release library is stripped")
	exported, err := library.DynamicSymbols()
	require.NoError(t, err)
	assert.True(t, slices.ContainsFunc(exported, func(s elf.Symbol) bool { return s.Name == project.EntrySymbol }))
}
