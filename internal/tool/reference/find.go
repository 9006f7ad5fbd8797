package reference

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

const maxSuggestions = 8

// packages may come before a name.
var packages = []string{"godot", "variant", "gdmath", "editor", "xr", "gltf", "visualshader", api.GlobalScope}

// Find returns what query names, such as Sprite2D.GetPosition, Node.add_child or godot.KeyEscape. There are several
// results if, say, a signal and a method share the name. The error suggests names that are near.
func (x *Index) Find(query string) ([]*Entry, error) {
	parts := strings.FieldsFunc(query, func(r rune) bool { return strings.ContainsRune(". ()*", r) })
	if len(parts) > 1 && slices.Contains(packages, parts[0]) {
		parts = parts[1:]
	}
	if len(parts) == 0 {
		return nil, advice.Errorf("give one such as Sprite2D.GetPosition", "the name is empty")
	}
	if parts[0] == "gdstring" {
		parts[0] = "String"
	}
	if len(parts) > 1 && parts[0] == "Variant" { // Two global enums are named after it.
		if found := match(x.top, "Variant."+parts[1]); len(found) > 0 {
			parts = append([]string{found[0].name}, parts[2:]...)
		}
	}
	found, err := x.findTop(parts[0], len(parts) > 1)
	for i := 1; i < len(parts) && err == nil; i++ {
		found, err = x.findMember(found[0], parts[i])
	}
	return found, err
}

// findTop finds a name that stands alone, or one that has members.
func (x *Index) findTop(name string, wantsOwner bool) ([]*Entry, error) {
	var visible, members []*Entry
	for _, e := range x.top {
		if !wantsOwner || e.kind != "function" && e.kind != "constant" {
			visible = append(visible, e)
		}
		for _, m := range e.members {
			if m.owner == e && (!wantsOwner || m.kind == "enum") {
				members = append(members, m)
			}
		}
	}
	// A constant or a static method has a Go name that needs no type before it.
	qualified := where(members, func(m *Entry) bool {
		return m.global && slices.ContainsFunc(m.goNames, func(goName string) bool { return fold(goName) == fold(name) })
	})
	if found := where(visible, func(e *Entry) bool { return e.is(name) }); len(found) > 0 {
		return found, nil
	}
	if found := match(append(qualified, visible...), name); len(found) > 0 {
		return found, nil
	}
	switch found := match(members, name); {
	case len(found) == 1:
		return found, nil
	case len(found) > 1:
		return nil, advice.Errorf("put a type before it, as in "+list(found, (*Entry).String), "several types have %s", name)
	}
	fix := "check the spelling; `go doc` describes gdbridge's own functions"
	if near := nearest(append(visible, members...), name); near != "" {
		fix = "did you mean " + near + "?"
	}
	return nil, advice.Errorf(fix, "the engine's API has nothing named %s", name)
}

func (x *Index) findMember(owner *Entry, name string) ([]*Entry, error) {
	if found := owner.lookUp(name); len(found) > 0 {
		return found, nil
	}
	var inherited, elsewhere []*Entry
	for e := owner; e != nil; e = e.parent {
		inherited = append(inherited, e.members...)
	}
	for _, e := range x.top {
		elsewhere = append(elsewhere, where(match(e.members, name), func(m *Entry) bool { return m.owner == e })...)
	}
	var fixes []string
	if near := nearest(inherited, name); near != "" {
		fixes = append(fixes, "did you mean "+near+"?")
	}
	if len(elsewhere) > 0 {
		fixes = append(fixes, "other types have it: "+list(elsewhere, (*Entry).String))
	}
	return nil, advice.Errorf(cmp.Or(strings.Join(fixes, "\n\t     "), "`gdbridge doc "+owner.String()+"` lists its members"), "%s has no member named %s", owner, name)
}

// lookUp returns the nearest members of that name. An ancestor's exact name comes before a subclass's loose one.
func (e *Entry) lookUp(name string) []*Entry {
	for _, matches := range []func(*Entry, string) bool{(*Entry).is, (*Entry).resembles} {
		for owner := e; owner != nil; owner = owner.parent {
			if found := where(owner.members, func(m *Entry) bool { return matches(m, name) }); len(found) > 0 {
				return found
			}
		}
	}
	return nil
}

// match returns the entries that have name exactly, or else those that resemble it.
func match(entries []*Entry, name string) []*Entry {
	if exact := where(entries, func(e *Entry) bool { return e.is(name) }); len(exact) > 0 {
		return exact
	}
	return where(entries, func(e *Entry) bool { return e.resembles(name) })
}

func where(entries []*Entry, wanted func(*Entry) bool) (found []*Entry) {
	for _, e := range entries {
		if wanted(e) {
			found = append(found, e)
		}
	}
	return found
}

func (e *Entry) is(name string) bool { return e.name == name || slices.Contains(e.goNames, name) }

// resembles ignores case and underscores. It also takes GetVisible for the property visible, which has no such method.
func (e *Entry) resembles(name string) bool {
	name, own := fold(name), fold(e.name)
	return name == own || slices.ContainsFunc(e.goNames, func(goName string) bool { return fold(goName) == name }) ||
		e.kind == "property" && (name == "get"+own || name == "set"+own || name == "is"+own)
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// nearest lists the names that are a few slips from name or contain it, in the spelling that name seems to have.
func nearest(entries []*Entry, name string) string {
	goStyle, name := name != strings.ToLower(name) && name != strings.ToUpper(name), fold(name)
	allowed := min(len(name)/3, 3)
	scores := map[*Entry]int{}
	near := where(entries, func(e *Entry) bool {
		for _, spelling := range append([]string{e.name}, e.goNames...) {
			spelling = fold(spelling)
			score, extra := allowed+1, len(spelling)-len(name)
			if max(extra, -extra) <= allowed {
				score = api.Distance(name, spelling)
			}
			if score > allowed {
				if len(name) < 3 || !strings.Contains(spelling, name) {
					continue
				}
				score = allowed + extra
			}
			if old, ok := scores[e]; !ok || score < old {
				scores[e] = score
			}
		}
		_, ok := scores[e]
		return ok
	})
	slices.SortStableFunc(near, func(a, b *Entry) int { return scores[a] - scores[b] })
	near = where(near, func(e *Entry) bool { return scores[e] <= scores[near[0]]+1 || scores[near[0]] > allowed })
	return list(near, func(e *Entry) string {
		switch {
		case !goStyle || len(e.goNames) == 0 || e.kind == "class":
			return e.String()
		case e.global:
			return e.goNames[0]
		}
		return e.owner.name + "." + e.goNames[0]
	})
}

func list(entries []*Entry, name func(*Entry) string) string {
	var names []string
	for _, e := range entries[:min(len(entries), maxSuggestions)] {
		names = append(names, name(e))
	}
	if len(entries) > maxSuggestions {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}
