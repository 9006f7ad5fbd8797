package reference

import (
	"slices"
	"strings"
)

// sections are the lists on a type's page.
var sections = [][2]string{
	{"property", "Properties"}, {"method", "Methods"}, {"virtual", "Virtuals"}, {"signal", "Signals"},
	{"enum", "Enums"}, {"constant", "Constants"}, {"member", "Other members"},
}

// Page describes e for a terminal. With no prose, it has only the Go side.
func (x *Index) Page(e *Entry, prose Prose) string {
	heading := e.kind + " " + e.String()
	if e.pkg != "" {
		heading += ", in package " + e.pkg
	}
	paragraphs := []string{heading}
	if len(e.source) > 0 {
		paragraphs = append(paragraphs, indented(strings.Join(e.source, "\n")))
	}
	var ancestors []string
	for p := e.parent; p != nil; p = p.parent {
		ancestors = append(ancestors, p.name)
	}
	if len(ancestors) > 0 {
		paragraphs = append(paragraphs, wrap("It inherits "+strings.Join(ancestors, ", ")+".", ""))
	}
	if len(e.notes) > 0 {
		paragraphs = append(paragraphs, wrap(strings.Join(e.notes, " "), ""))
	}
	paragraphs = append(paragraphs, x.description(e, prose, "")...)
	if e.kind == "enum" {
		for _, value := range e.members {
			paragraphs = append(paragraphs, strings.Join(slices.Concat(value.source, x.description(value, prose, indent)), "\n"))
		}
	} else {
		paragraphs = append(paragraphs, memberLists(e)...)
	}
	return strings.Join(append(paragraphs, e.link), "\n\n") + "\n"
}

func (x *Index) description(e *Entry, prose Prose, margin string) []string {
	for _, key := range e.prose {
		if paragraphs := x.plain(e, prose[key], margin); len(paragraphs) > 0 {
			return paragraphs
		}
	}
	return nil
}

// memberLists names the type's own members. An enum stands for its values.
func memberLists(e *Entry) (lists []string) {
	var values []*Entry
	for _, m := range e.members {
		values = append(values, m.members...)
	}
	for _, section := range sections {
		var names []string
		for _, m := range e.members {
			switch {
			case m.kind != section[0] || slices.Contains(values, m):
			case m.kind == "property":
				names = append(names, m.name)
			case len(m.goNames) > 0 && (len(m.source) > 0 || m.kind == "virtual"):
				names = append(names, m.goNames[0])
			}
		}
		if slices.Sort(names); len(names) > 0 {
			lists = append(lists, section[1]+":\n"+wrap(strings.Join(slices.Compact(names), ", "), indent))
		}
	}
	return lists
}
