package gluegen

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

const keepName = "or mark it //gd:ignore to keep the name"

// checkNearMiss reports a method that looks meant as an override, and that the engine would never call.
func (g *generator) checkNearMiss(c *class, fn *types.Func, known map[string]overridable) {
	name := fn.Name()
	if name == "OnPropertyCanRevert" {
		g.errorf(fn.Pos(), "the engine never calls %s; the second result of `%s` says whether a property can revert",
			name, hooks["OnPropertyGetRevert"].declaration(c, "OnPropertyGetRevert"))
		return
	}
	for _, want := range slices.Sorted(maps.Keys(known)) {
		if resembles(fn, want, known[want]) && !c.declares(want) {
			g.errorf(fn.Pos(), "the engine never calls %s; write `%s`, %s", name, known[want].declaration(c, want), keepName)
			return
		}
	}
	// Only the best-known virtuals: names such as OnPressed make good signal handlers in any class.
	for _, owner := range []string{"Node", "CanvasItem"} {
		for _, v := range g.api.Class(owner).Virtuals() {
			if v.GoName() == name {
				g.errorf(fn.Pos(), "the engine never calls %s, since %s is not a %s; embed one, %s", name, c.object.Name(), owner, keepName)
				return
			}
		}
	}
}

func resembles(fn *types.Func, want string, o overridable) bool {
	got, target := strings.ToLower(strings.ReplaceAll(fn.Name(), "_", "")), strings.ToLower(want)
	sig := fn.Signature()
	sameShape := sig.Params().Len() == len(o.params) && sig.Results().Len() == len(o.results)
	switch {
	case got == target:
		return true
	case "on"+got == target && strings.HasPrefix(fn.Name(), "_"):
		return true
	case "on"+got == target:
		return fn.Exported() && sameShape
	case !strings.HasPrefix(got, "on"):
		return false
	}
	// OnHit is only two edits from OnInit, so a short name may have just one slip.
	const long = 11
	d := api.Distance(got, target)
	return (d == 1 && (sameShape || len(target) > len("onready"))) || (d == 2 && len(target) >= long && sameShape)
}

func (c *class) declares(name string) bool {
	named, _ := c.object.Type().(*types.Named)
	return slices.ContainsFunc(slices.Collect(named.Methods()), func(m *types.Func) bool { return m.Name() == name })
}
