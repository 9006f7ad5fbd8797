package classinfo

import (
	"go/doc/comment"
	"slices"
	"strings"
)

// markup turns Go doc comments into the editor's BBCode.
type markup struct {
	class   *Class
	all     []Class
	isClass func(string) bool
}

var escapeText = strings.NewReplacer("[", "[lb]", "]", "[rb]", "\n", " ").Replace

func isEnginePackage(name string) bool {
	return name == "godot" || name == "variant" || name == "editor"
}

func (m markup) convert(doc string) string {
	parser := comment.Parser{
		LookupSym:     func(receiver, name string) bool { return m.link(receiver, name) != "" },
		LookupPackage: func(name string) (string, bool) { return name, isEnginePackage(name) },
	}
	return m.blocks(parser.Parse(doc).Content)
}

// The editor starts a paragraph at each line break.
func (m markup) blocks(blocks []comment.Block) string {
	var lines []string
	for _, block := range blocks {
		switch b := block.(type) {
		case *comment.Paragraph:
			lines = append(lines, m.text(b.Text))
		case *comment.Heading:
			lines = append(lines, "[b]"+m.text(b.Text)+"[/b]")
		case *comment.Code:
			// Nothing is escaped in a block, so only its own end tag needs breaking up.
			code := strings.ReplaceAll(b.Text, "[/codeblock", "[\u200b/codeblock")
			lines = append(lines, "[codeblock lang=text]\n"+code+"[/codeblock]")
		case *comment.List:
			for _, item := range b.Items {
				bullet := "• "
				if item.Number != "" {
					bullet = item.Number + ". "
				}
				lines = append(lines, bullet+m.blocks(item.Content))
			}
		}
	}
	return strings.Join(lines, "\n")
}

func (m markup) text(spans []comment.Text) string {
	var out strings.Builder
	for _, span := range spans {
		switch s := span.(type) {
		case comment.Plain:
			out.WriteString(escapeText(string(s)))
		case comment.Italic:
			out.WriteString(escapeText(string(s)))
		case *comment.Link:
			out.WriteString("[url=" + strings.NewReplacer("[", "%5B", "]", "%5D").Replace(s.URL) + "]" + m.text(s.Text) + "[/url]")
		case *comment.DocLink:
			link := m.link(s.Recv, s.Name)
			// The standard library has a Timer and an Image too.
			if ours := s.ImportPath == "" || isEnginePackage(s.ImportPath); link == "" || !ours {
				link = "[code]" + m.text(s.Text) + "[/code]"
			}
			out.WriteString(link)
		}
	}
	return out.String()
}

// link returns the tag for a class, or for a member of a Go class by its Go name. It is "" if there is none.
func (m markup) link(receiver, name string) string {
	find := func(name string) int { return slices.IndexFunc(m.all, func(c Class) bool { return c.Name == name }) }
	if receiver == "" {
		if find(name) >= 0 || m.isClass(name) {
			return "[" + name + "]"
		}
		return m.class.member(name)
	}
	if i := find(receiver); i >= 0 {
		return m.all[i].member(name)
	}
	return ""
}

func (c *Class) member(goName string) (tag string) {
	try := func(kind, name string) {
		if tag == "" && strings.EqualFold(strings.ReplaceAll(name, "_", ""), goName) {
			tag = "[" + kind + " " + c.Name + "." + name + "]"
		}
	}
	for _, p := range c.Properties {
		try("member", p.Name)
	}
	for _, m := range c.Methods {
		try("method", m.Name)
	}
	for _, s := range c.Signals {
		try("signal", s.Name)
	}
	for _, k := range c.Constants {
		try("constant", k.Name)
	}
	return tag
}
