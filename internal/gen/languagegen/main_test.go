package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheCommittedGlueIsCurrent(t *testing.T) {
	const dir = "../../../classdb"
	files, err := generate(dir)
	require.NoError(t, err)
	require.Len(t, files, 2)
	for name, content := range files {
		committed, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.Equal(t, string(content), string(committed), "run go generate ./classdb")
	}
}

func TestAMisspeltOverrideIsRefused(t *testing.T) {
	_, err := emit([]class{{name: "loader", parent: "ResourceFormatLoader", methods: []string{"OnLode"}}}, "any")
	assert.EqualError(t, err, "loader.OnLode overrides nothing in ResourceFormatLoader")
}
