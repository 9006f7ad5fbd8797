package heirs

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/internal/test/files"
)

func TestSharingStartsWithTheFlagAndAKnownGo(t *testing.T) {
	imports := filepath.Join(files.Dir(t, files.Tree{"importcfg": "# none\n"}), "importcfg")
	for _, c := range []struct {
		pkg, goVersion string
		flags          []string
		shares         bool
	}{
		{api.GodotPackage, "go1.26.3", []string{Flag}, true},
		{api.GodotPackage, "go1.26.3", nil, false},
		{api.GodotPackage, "go1.27.0", []string{Flag}, true},
		{api.GodotPackage, "go1.28.0", []string{Flag}, false},
		{api.GodotPackage + "/xr", "go1.26.3", []string{Flag}, false},
		{"main", "go1.26.3", nil, false},
	} {
		before, after := []string{"compile", "-p", c.pkg, "-goversion", c.goVersion}, []string{"-importcfg", imports, "a.go"}
		cmd, plain, err := Parse(slices.Concat(before, c.flags, after))
		require.NoError(t, err)
		assert.Equal(t, c.shares, cmd != nil, c)
		assert.Equal(t, slices.Concat(before, after), plain)
	}
}

func TestAReceiverThatMayBeAnyTypeLeavesThemAll(t *testing.T) {
	const types = "package p\ntype A struct{ g.Node }\ntype B struct{ g.Node }\ntype C = A\n"
	for methods, want := range map[string]int{
		"func (*C) F() {}": 2, "func (A) F() {}": 1, "func ((A)) F() {}": 1, "func (*A) F()": 1, "func (C) F() {}": 0,
	} {
		s, err := readSource([]string{filepath.Join(files.Dir(t, files.Tree{"p.go": types + methods}), "p.go")})
		require.NoError(t, err)
		assert.Len(t, s.embedders, want, methods)
	}
}
