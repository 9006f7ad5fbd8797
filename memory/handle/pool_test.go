package handle_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/memory/handle"
)

func add[T any](t require.TestingT, p *handle.Pool[T], v T) handle.Handle[T] {
	h, err := p.Add(v)
	require.NoError(t, err)
	return h
}

func TestRemovedSlotsAreZeroedAndReusedLastFirst(t *testing.T) {
	var p handle.Pool[string]
	a, b := add(t, &p, "a"), add(t, &p, "b")
	item := p.Get(a)
	require.True(t, p.Remove(a))
	require.True(t, p.Remove(b))
	require.Empty(t, *item)
	c := add(t, &p, "c")
	require.Equal(t, b.Index(), c.Index())
	require.Nil(t, p.Get(b))
	require.False(t, p.Remove(b))
	require.Equal(t, "c", *p.Get(c))
}
