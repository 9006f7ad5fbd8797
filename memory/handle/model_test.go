package handle_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/memory/handle"
)

func contents(p *handle.Pool[int]) map[handle.Handle[int]]int {
	items := map[handle.Handle[int]]int{}
	for h, item := range p.All() {
		items[h] = *item
	}
	return items
}

func TestAPoolActsAsAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := newPool[int](t, handle.Options{GenerationBits: rapid.IntRange(0, 3).Draw(t, "bits")})
		model, queued := map[handle.Handle[int]]int{}, map[handle.Handle[int]]bool{}
		issued, groups := []handle.Handle[int]{{}}, []handle.Range[int]{{}}
		note := func(h handle.Handle[int], v int) {
			require.NotContains(t, issued, h)
			issued, model[h] = append(issued, h), v
		}
		t.Repeat(map[string]func(*rapid.T){
			"add": func(t *rapid.T) { note(add(t, p, len(issued)), len(issued)) },
			"add at": func(t *rapid.T) {
				h := handle.FromBits[int](rapid.Uint64Range(0, 9).Draw(t, "stamp")<<32 | rapid.Uint64Range(0, 12).Draw(t, "index"))
				if p.AddAt(h, -1) == nil {
					note(h, -1)
				}
			},
			"add range": func(t *rapid.T) {
				items := rapid.SliceOfN(rapid.Int(), 0, 5).Draw(t, "items")
				group, err := p.AddRange(items...)
				require.NoError(t, err)
				for i, v := range items {
					note(group.At(i), v)
				}
				groups = append(groups, group)
			},
			"remove": func(t *rapid.T) {
				h := rapid.SampledFrom(issued).Draw(t, "handle")
				_, live := model[h]
				require.Equal(t, live, p.Remove(h))
				delete(model, h)
			},
			"remove range": func(t *rapid.T) {
				group, before := rapid.SampledFrom(groups).Draw(t, "range"), len(model)
				for h := range p.InRange(group) {
					delete(model, h)
				}
				require.Equal(t, before-len(model), p.RemoveRange(group))
			},
			"remove later": func(t *rapid.T) {
				h := rapid.SampledFrom(issued).Draw(t, "handle")
				p.RemoveLater(h)
				queued[h] = true
			},
			"flush": func(*rapid.T) {
				p.Flush(nil)
				for h := range queued {
					delete(model, h)
				}
			},
			"clear": func(*rapid.T) {
				p.Clear()
				clear(model)
			},
			"": func(t *rapid.T) {
				require.Equal(t, model, contents(p))
				require.Equal(t, len(model), p.Len())
				for _, h := range issued {
					v, live := model[h]
					item := p.Get(h)
					require.True(t, live == (item != nil) && (!live || *item == v), "handle %v", h)
				}
			},
		})
	})
}

func TestSmallGenerationsNeverCollideAndAMirrorKeepsUp(t *testing.T) {
	options := handle.Options{GenerationBits: 3}
	p, mirror := newPool[int](t, options), newPool[int](t, options)
	random := rand.New(rand.NewPCG(3, 4))
	issued := map[handle.Handle[int]]bool{}
	var live [64]handle.Handle[int]
	const rounds = 100_000
	for i := range rounds {
		h := &live[random.IntN(len(live))]
		p.Remove(*h)
		mirror.Remove(*h)
		*h = add(t, p, i)
		issued[*h] = true
		require.NoError(t, mirror.AddAt(*h, i))
	}
	require.Len(t, contents(p), len(live))
	require.Equal(t, contents(p), contents(mirror))
	require.Equal(t, rounds, len(issued)) //nolint:testifylint // Len would print every handle
	require.Greater(t, p.Retired(), rounds/9)
	found := 0
	for h := range issued {
		if p.Get(h) != nil {
			found++
		}
	}
	require.Equal(t, len(live), found)
}
