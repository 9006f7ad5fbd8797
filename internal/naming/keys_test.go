package naming_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/naming"
)

func TestKeyOf(t *testing.T) {
	for _, c := range []struct {
		field, tag string
		embedded   bool
		want       naming.Key
	}{
		{field: "MaxHP", tag: `json:"hp"`, want: naming.Key{Name: "max_hp"}},
		{field: "hp", tag: `gd:"name=life, was=a:b,required"`, want: naming.Key{Name: "life", Was: []string{"a", "b"}, Required: true}},
		{field: "hp", tag: `gd:"-"`, want: naming.Key{Skip: true}},
		{field: "_", want: naming.Key{Skip: true}},
		{field: "_", tag: `gd:"rest"`, want: naming.Key{Rest: true}},
		{field: "base", embedded: true, want: naming.Key{Name: "base", Inline: true}},
		{field: "Base", embedded: true, tag: `gd:"name=inner"`, want: naming.Key{Name: "inner"}},
	} {
		got, err := naming.KeyOf(c.field, c.embedded, c.tag)
		require.NoError(t, err, c)
		assert.Equal(t, c.want, got)
	}
}

func TestBadTagsAreRefused(t *testing.T) {
	for _, tag := range []string{`gd: "name=a"`, `gd:"name="`, `gd:"was=a:"`, `gd:"required=1"`, `gd:"rest,name=a"`, `gd:"export"`} {
		_, err := naming.KeyOf("HP", false, tag)
		require.Error(t, err, tag)
	}
	_, err := naming.KeyOf("_", false, `gd:"name=a"`)
	require.ErrorContains(t, err, "blank")
}
