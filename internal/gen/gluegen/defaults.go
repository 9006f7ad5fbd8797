package gluegen

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// expression is a checked Go expression that is to be moved into the glue, whose imports differ.
type expression struct {
	syntax ast.Expr
	uses   map[*ast.Ident]types.Object
}

// readDefaults reads directives of the form //gd:default NAME=EXPRESSION.
func (g *generator) readDefaults(s *source, m *method, directives []directive) {
	fixed := m.params
	if m.variadic {
		fixed = fixed[:len(fixed)-1]
	}
	var names []string
	for _, p := range fixed {
		names = append(names, p.goName)
	}
	before := len(g.diagnostics)
	for _, d := range directives {
		name, text, ok := strings.Cut(d.text, "=")
		name = strings.TrimSpace(name)
		switch i := slices.Index(names, name); {
		case !ok:
			g.errorf(d.pos, "write //gd:default PARAMETER=VALUE, one parameter to a line")
		case i < 0:
			g.errorf(d.pos, "%s has no parameter %s that can have a default; %s", m.fn.Name(), name, suggest(name, names))
		case fixed[i].fallback != nil:
			g.errorf(d.pos, "%s has two defaults; remove one", name)
		default:
			var err error
			if fixed[i].fallback, err = g.expression(s, d.pos, text, fixed[i].typ); err != nil {
				g.errorf(d.pos, "the default of %s must be a Go expression of type %s: %v", name, display(fixed[i].typ), err)
			}
		}
	}
	for i := 1; i < len(fixed) && len(g.diagnostics) == before; i++ {
		if fixed[i-1].fallback != nil && fixed[i].fallback == nil {
			g.errorf(m.pos, "%s follows a parameter with a default, so it needs one too; add //gd:default %[1]s=VALUE", fixed[i].goName)
		}
	}
}

// expression checks text in the scope of the file at pos, as a value for a variable of type want.
func (g *generator) expression(s *source, pos token.Pos, text string, want types.Type) (*expression, error) {
	syntax, err := parser.ParseExprFrom(g.fset, "", text, parser.SkipObjectResolution)
	if err != nil {
		return nil, fmt.Errorf("%q does not parse", strings.TrimSpace(text))
	}
	// Passing it to a function applies the rules of assignment, the range of constants included.
	const sink = "gdbridge·default"
	scope := s.types.Scope().Innermost(pos)
	inner := types.NewScope(scope, pos, pos+1, "default")
	params := types.NewTuple(types.NewParam(token.NoPos, s.types, "", want))
	inner.Insert(types.NewVar(token.NoPos, s.types, sink, types.NewSignatureType(nil, nil, nil, params, nil, false)))
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	err = types.CheckExpr(g.fset, s.types, pos, &ast.CallExpr{Fun: ast.NewIdent(sink), Args: []ast.Expr{syntax}}, info)
	if e, ok := errors.AsType[types.Error](err); ok {
		return nil, errors.New(strings.Replace(e.Msg, " in argument to "+sink, "", 1))
	}
	return &expression{syntax: syntax, uses: info.Uses}, nil
}
