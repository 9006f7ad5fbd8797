package classinfo

import (
	"fmt"
	"strings"
)

var escapeXML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace

// page writes the editor's class reference format.
type page struct {
	strings.Builder

	markup markup
}

// Help returns the help page of c, which is one of all. isClass says which other names can be linked to.
func Help(c *Class, all []Class, isClass func(string) bool) string {
	p := page{markup: markup{c, all, isClass}}
	p.WriteString(`<?xml version="1.0" encoding="UTF-8" ?>` + "\n")
	p.open("class", "name", c.Name, "inherits", c.Parent)
	brief, _, _ := strings.Cut(c.Doc, "\n\n")
	p.element("brief_description", brief)
	p.element("description", c.Doc)
	p.methods("method", c.Methods)
	p.open("members")
	for _, m := range c.Properties {
		p.element("member", m.Doc, append(m.Type.attributes(), "name", m.Name)...)
	}
	p.close("members")
	p.methods("signal", c.Signals)
	p.open("constants")
	for _, k := range c.Constants {
		p.element("constant", k.Doc, "name", k.Name, "value", fmt.Sprint(k.Value), "enum", k.Enum, "is_bitfield", ifSet(k.Flags))
	}
	p.close("constants")
	p.close("class")
	return p.String()
}

func (p *page) methods(tag string, methods []Method) {
	p.open(tag + "s")
	for _, m := range methods {
		p.open(tag, "name", m.Name, "qualifiers", m.Qualifiers)
		if tag == "method" {
			p.element("return", "", m.Result.attributes()...)
		}
		for i, param := range m.Params {
			p.element("param", "", append(param.Type.attributes(), "index", fmt.Sprint(i), "name", param.Name)...)
		}
		p.element("description", m.Doc)
		p.close(tag)
	}
	p.close(tag + "s")
}

func (t Type) attributes() []string {
	if t.Name == "" {
		t.Name = "void"
	}
	return []string{"type", t.Name, "enum", t.Enum, "is_bitfield", ifSet(t.Flags)}
}

func ifSet(flag bool) string {
	if flag {
		return "true"
	}
	return ""
}

// open takes names and values in turn, and leaves out the empty values.
func (p *page) open(tag string, attributes ...string) {
	p.WriteString("<" + tag)
	for i := 0; i < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			fmt.Fprintf(p, ` %s="%s"`, attributes[i], escapeXML(attributes[i+1]))
		}
	}
	p.WriteString(">")
}

func (p *page) close(tag string) { p.WriteString("</" + tag + ">\n") }

func (p *page) element(tag, doc string, attributes ...string) {
	p.open(tag, attributes...)
	p.WriteString(escapeXML(p.markup.convert(doc)))
	p.close(tag)
}
