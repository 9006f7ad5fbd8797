package reference

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

const (
	width  = 80
	indent = "    "
)

var (
	csharp    = regexp.MustCompile(`(?s)\[csharp[^\]]*\].*?\[/csharp\]|\[/?codeblocks\]`)
	codeBlock = regexp.MustCompile(`(?s)\[(?:codeblock|gdscript)\b[^\]]*\](.*?)\[/(?:codeblock|gdscript)\]`)
	// tag matches code, a link, or any other tag with its argument.
	tag = regexp.MustCompile(`\[code\b[^\]]*\](.*?)\[/code\]|\[url=([^\]]*)\](.*?)\[/url\]|\[(/?[\w@]+)(?: ([\w@./]+))?\]`)
)

// plain turns the engine's markup into paragraphs for a terminal. Examples stay in GDScript. The text is about e.
func (x *Index) plain(e *Entry, markup, margin string) (paragraphs []string) {
	addText := func(text string) {
		for line := range strings.Lines(text) {
			if line = x.inline(e, line); strings.TrimSpace(line) != "" {
				paragraphs = append(paragraphs, wrap(line, margin))
			}
		}
	}
	markup, start := csharp.ReplaceAllString(markup, ""), 0
	for _, at := range codeBlock.FindAllStringSubmatchIndex(markup, -1) {
		addText(markup[start:at[0]])
		code := strings.ReplaceAll(strings.Trim(markup[at[2]:at[3]], "\n"), "\t", indent)
		paragraphs, start = append(paragraphs, indented(code)), at[1]
	}
	addText(markup[start:])
	return paragraphs
}

func (x *Index) inline(e *Entry, text string) string {
	return tag.ReplaceAllStringFunc(text, func(whole string) string {
		parts := tag.FindStringSubmatch(whole)
		code, address, label, name, argument := parts[1], parts[2], parts[3], parts[4], parts[5]
		switch name {
		case "":
			if address == "" {
				return "`" + code + "`"
			}
			return x.inline(e, label) + " (" + strings.Replace(address, "$DOCS_URL", x.api.Manual(), 1) + ")"
		case "b", "/b", "i", "/i", "u", "/u", "kbd", "/kbd", "url", "/url":
			return ""
		case "lb":
			return "["
		case "rb":
			return "]"
		case "param":
			if generated := api.ArgumentName(api.Argument{Name: argument}); strings.Contains(strings.Join(e.source, ""), generated+" ") {
				return "`" + generated + "`"
			}
			return "`" + api.ParameterName(argument) + "`"
		case "method", "constant", "enum":
			return x.goName(cmp.Or(e.owner, e), argument)
		}
		if argument != "" {
			return argument
		}
		return name
	})
}

// goName returns the Go spelling of a name that the prose of owner refers to, if it has one.
func (x *Index) goName(owner *Entry, reference string) string {
	typeName, name, qualified := strings.Cut(strings.TrimPrefix(reference, api.GlobalScope+"."), ".")
	if !qualified {
		name = typeName
	} else if types := match(x.top, typeName); len(types) > 0 {
		owner = types[0]
	} else {
		return reference
	}
	var found []*Entry
	if !strings.HasPrefix(reference, api.GlobalScope) {
		found = owner.lookUp(name)
	}
	if len(found) == 0 && !qualified {
		found = where(x.top, func(e *Entry) bool { return e.name == name })
	}
	for _, e := range found {
		switch {
		case len(e.goNames) == 0 || e.kind == "property" || e.kind == "signal":
		case qualified && !e.global:
			return typeName + "." + e.goNames[0]
		default:
			return e.goNames[0]
		}
	}
	return reference
}

func indented(lines string) string {
	return strings.ReplaceAll(indent+strings.ReplaceAll(lines, "\n", "\n"+indent), "\n"+indent+"\n", "\n\n")
}

// wrap breaks text between words, and starts each line with margin.
func wrap(text, margin string) string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, margin+word)
		}
	}
	return strings.Join(lines, "\n")
}
