package gluegen

import (
	"go/ast"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// directive is one //gd: comment.
type directive struct {
	name, text string
	pos        token.Pos
}

// places says where each directive belongs.
var places = map[string]string{
	"class":   "a struct type",
	"script":  "a struct type",
	"enum":    "an integer type",
	"const":   "a const declaration",
	"method":  "a method of a class",
	"rpc":     "a method of a class",
	"ignore":  "a method of a class",
	"static":  "a function",
	"default": "a //gd:method or //gd:static function",
}

var spacedDirective = regexp.MustCompile(`^//(?:\s+gd:\s*|gd:\s+)(class|script|enum|const|method|rpc|static|default|ignore)(\s|$)`)

// directives holds a package's directives until their declarations claim them, so that none is silently ignored.
type directives map[*ast.Comment]directive

func (g *generator) findDirectives(s *source) directives {
	all := directives{}
	for _, file := range s.files {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				// A tab marks an example in a doc comment.
				if m := spacedDirective.FindStringSubmatch(comment.Text); m != nil && comment.Text[2] != '\t' {
					g.errorf(comment.Pos(), "a directive has no space in its name; write //gd:%s", m[1])
					continue
				}
				rest, ok := strings.CutPrefix(comment.Text, "//gd:")
				if !ok {
					continue
				}
				name := rest
				if i := strings.IndexAny(rest, " \t"); i >= 0 {
					name = rest[:i]
				}
				if places[name] == "" {
					g.errorf(comment.Pos(), "unknown directive //gd:%s; %s", name, suggest(name, slices.Collect(maps.Keys(places))))
					continue
				}
				all[comment] = directive{name: name, text: strings.TrimSpace(rest[len(name):]), pos: comment.Pos()}
			}
		}
	}
	return all
}

// takeAll claims the directives with this name from a doc comment.
func (ds directives) takeAll(doc *ast.CommentGroup, name string) []directive {
	if doc == nil {
		return nil
	}
	var taken []directive
	for _, comment := range doc.List {
		if d, ok := ds[comment]; ok && d.name == name {
			taken = append(taken, d)
			delete(ds, comment)
		}
	}
	return taken
}

// take claims a directive that may appear once, and returns nil if it is absent.
func (g *generator) take(ds directives, doc *ast.CommentGroup, name string) *directive {
	taken := ds.takeAll(doc, name)
	if len(taken) == 0 {
		return nil
	}
	for _, d := range taken[1:] {
		g.errorf(d.pos, "//gd:%s is given twice; put all its options on one line", name)
	}
	return &taken[0]
}

func (g *generator) options(d *directive, known map[string]need) options {
	opts, err := parseOptions(d.text, " \t", known)
	if err != nil {
		g.errorf(d.pos, "//gd:%s: %v", d.name, err)
	}
	return opts
}

// newMember names something by its name option, or else by the given name.
func (g *generator) newMember(name string, opts options, pos token.Pos, docs ...*ast.CommentGroup) member {
	m := member{name: name, pos: pos}
	if opts.has("name") {
		m.name = opts["name"].text()
	}
	if !isIdentifier(m.name) {
		g.errorf(pos, "%q cannot be a name in the engine; give one of letters, digits and underscores with name=", m.name)
	}
	for _, doc := range docs {
		if m.doc == "" {
			m.doc = strings.TrimSpace(doc.Text())
		}
	}
	return m
}
