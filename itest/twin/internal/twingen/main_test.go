package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func TestCommittedFilesAreCurrent(t *testing.T) {
	files, err := generate()
	require.NoError(t, err)
	for name, want := range files {
		got, err := os.ReadFile("../../" + name)
		require.NoError(t, err)
		assert.Equal(t, string(want), strings.ReplaceAll(string(got), "\r\n", "\n"), "run go generate in itest/twin")
	}
}

func TestEveryVariantTypeHasAMember(t *testing.T) {
	for _, b := range api.Load().Builtins {
		assert.True(t, b.Name == "Nil" || slices.ContainsFunc(members(), func(m member) bool { return m.Script == b.Name }), b.Name)
	}
}
