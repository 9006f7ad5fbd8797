package compat

import (
	"go/types"
	"maps"
	"slices"
	"strings"
)

// apiBroken lists the changes to public that could break a program written against the released API.
func apiBroken(released Facts, public []*types.Package) ([]string, error) {
	today, err := describeAPI(public, released)
	if err != nil {
		return nil, err
	}
	was, is := membersOf(released), membersOf(today)
	var broken []string
	for owner := range was.own {
		// Each class would repeat what its parent lost.
		parent := was.own[owner][inherits]
		old, now, repeated := was.all(owner), is.all(owner), []string(nil)
		changes := old.Broken(now)
		if len(changes) > 0 && parent != "" {
			repeated = was.all(parent).Broken(is.all(parent))
		}
		// A changed declaration explains the changes of its members.
		if len(changes) > 0 && old[""] != now[""] {
			changes = Facts{"": old[""]}.Broken(now)
		}
		for _, change := range changes {
			if change[0] == ':' {
				broken = append(broken, owner+change)
			} else if !slices.Contains(repeated, change) {
				broken = append(broken, owner+" "+change)
			}
		}
	}
	slices.Sort(broken)
	return broken, nil
}

// members holds an API's facts by declaration. The member with no name is the declaration itself.
type members struct{ own, expanded map[string]Facts }

func membersOf(api Facts) members {
	m := members{map[string]Facts{}, map[string]Facts{}}
	for name, value := range api {
		owner, member, _ := strings.Cut(name, " ")
		if m.own[owner] == nil {
			m.own[owner] = Facts{}
		}
		m.own[owner][member] = value
	}
	return m
}

func (m members) all(owner string) Facts {
	parent := m.own[owner][inherits]
	if parent == "" {
		return m.own[owner]
	}
	if m.expanded[owner] == nil {
		all := maps.Clone(m.all(parent))
		maps.Copy(all, m.own[owner])
		delete(all, inherits)
		m.expanded[owner] = all
	}
	return m.expanded[owner]
}
