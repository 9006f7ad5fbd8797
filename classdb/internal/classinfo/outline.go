package classinfo

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
)

// An Outline is what one build must know about another to take its place, as text.
// Each line is a class: its name, parent, mode, a digest of all the rest, and its overrides.
type Outline string

const (
	toolMode    = "tool"
	gameMode    = "placeholder" // The first release, whose classes had the engine's placeholders, says "game". It cannot reload into this one.
	scriptMode  = "script"      // A reload makes each instance anew, so nothing about a script is an obstacle.
	fixedFields = 4
)

// OutlineOf sums classes up.
func OutlineOf(classes []Class) Outline {
	var out strings.Builder
	for _, c := range classes {
		digest, mode := fnv.New64a(), gameMode
		_, _ = fmt.Fprintf(digest, "%#v", c)
		if c.Script != "" {
			mode = scriptMode
		} else if c.Tool {
			mode = toolMode
		}
		fmt.Fprintf(&out, "%s %s %s %x %s\n", c.Name, strings.Join(append([]string{c.Parent}, c.Was...), "/"), mode, digest.Sum64(), strings.Join(c.Overrides, " "))
	}
	return Outline(out.String())
}

type line struct {
	name, parent, mode string
	overrides          []string
}

func (o Outline) lines() (lines []line) {
	for text := range strings.Lines(string(o)) {
		if f := strings.Fields(text); len(f) >= fixedFields {
			lines = append(lines, line{f[0], f[1], f[2], f[fixedFields:]})
		}
	}
	return lines
}

// Changes is how a build differs from the one before.
type Changes struct {
	// Obstacles are the changes that the engine cannot make while it runs, each as a clause.
	Obstacles []string
	// Removed are the classes that are gone.
	Removed []string
	// Overrides holds, by class, the virtuals that it did not override before.
	Overrides map[string][]string
}

// Compare finds what changes from o to next.
func (o Outline) Compare(next Outline) Changes {
	changes := Changes{Overrides: map[string][]string{}}
	after := next.lines()
	for _, now := range after {
		if now.mode == scriptMode && len(now.overrides) > 0 {
			changes.Overrides[now.name] = now.overrides
		}
	}
	for _, old := range o.lines() {
		if old.mode == scriptMode {
			changes.dropOverrides(old)
			continue
		}
		i := slices.IndexFunc(after, func(l line) bool { return l.name == old.name && l.mode != scriptMode })
		if i < 0 {
			changes.Removed = append(changes.Removed, old.name)
			continue
		}
		now := after[i]
		switch {
		case now.parent != old.parent:
			changes.Obstacles = append(changes.Obstacles, fmt.Sprintf("the parent of %s changed from %s to %s", old.name, old.parent, now.parent))
		case now.mode != old.mode && now.mode == toolMode:
			changes.Obstacles = append(changes.Obstacles, old.name+" became a tool class")
		case now.mode != old.mode:
			changes.Obstacles = append(changes.Obstacles, old.name+" is no longer a tool class")
		}
		if added := slices.DeleteFunc(now.overrides, func(name string) bool { return slices.Contains(old.overrides, name) }); len(added) > 0 {
			changes.Overrides[old.name] = added
		}
	}
	return changes
}

// dropOverrides leaves out those that a script already had.
func (c Changes) dropOverrides(old line) {
	c.Overrides[old.name] = slices.DeleteFunc(c.Overrides[old.name], func(name string) bool { return slices.Contains(old.overrides, name) })
	if len(c.Overrides[old.name]) == 0 {
		delete(c.Overrides, old.name)
	}
}
