// Package maths_test compares the pure-Go maths of package variant with the running engine.
package maths_test

import (
	"hash/fnv"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

const casesPerStyle = 60

// check compares Go with the engine on seeded arguments of every style, and reports the first difference.
func check(t *testing.T, s subject) {
	t.Helper()
	label := s.name + s.form
	if !assert.True(t, s.goFunc.IsValid(), "Go lacks %s", label) ||
		!assert.Equal(t, len(s.params), s.goFunc.Type().NumIn(), "parameters of %s", label) {
		return
	}
	draws := make([]domain, len(s.params))
	for i, p := range s.params {
		draws[i] = domainOf(s.name, p)
	}
	seed := fnv.New64()
	seed.Write([]byte(label))
	rng := rand.New(rand.NewPCG(seed.Sum64(), 1))
	limit := toleranceOf(s.name)

	for style := range limit.lastStyle + 1 {
		for range casesPerStyle {
			src := &source{Rand: rng, style: style}
			for i, p := range s.params {
				src.earlier = append(src.earlier, draws[i](src, p.Type))
			}
			args := src.earlier
			want, err := s.engine(args)
			if !assert.NoError(t, err, "%s with %s", label, show(args)) {
				return
			}
			if got := callGo(s.goFunc, args); !limit.accepts(want, got) {
				t.Errorf("%s differs on %v input %s\nengine: %s\nGo:     %s", label, style, show(args), show(want), show(got))
				return
			}
		}
	}
}
