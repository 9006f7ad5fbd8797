package gluegen

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
)

var (
	methodOptions = map[string]need{"name": needsValue, "tool_button": needsValue}
	rpcOptions    = map[string]need{
		"authority": noValue, "any_peer": noValue, "call_remote": noValue, "call_local": noValue,
		"unreliable": noValue, "unreliable_ordered": noValue, "reliable": noValue, "channel": needsValue, "name": needsValue,
	}
)

func receiverName(c *class) string { return strings.ToLower(string([]rune(c.object.Name())[0])) }

func receiverOf(fn *types.Func) *types.TypeName {
	if recv := fn.Signature().Recv(); recv != nil {
		return typeName(deref(recv.Type()))
	}
	return nil
}

func (g *generator) readMethods(c *class, d *declarations) {
	known := g.overridables(c)
	for _, decl := range d.funcs {
		fn, ok := c.source.info.Defs[decl.Name].(*types.Func)
		if !ok || receiverOf(fn) != c.object {
			continue
		}
		exposed, remote := g.take(d.directives, decl.Doc, "method"), g.take(d.directives, decl.Doc, "rpc")
		ignored := g.take(d.directives, decl.Doc, "ignore") != nil
		inherited := c.parent.findMethod(fn)
		o, overrides := known[fn.Name()]
		switch {
		case ignored && (exposed != nil || remote != nil):
			g.errorf(fn.Pos(), "%s is both exposed and ignored; remove //gd:ignore", fn.Name())
		case ignored:
			continue
		case overrides && (exposed != nil || remote != nil):
			g.errorf(fn.Pos(), "%s is called by the engine and needs no directive; remove it, or rename the method", fn.Name())
		case overrides:
			g.readOverride(c, fn, o)
		case exposed != nil || remote != nil || inherited != nil:
			g.readMethod(c, d, decl, exposed, remote, inherited)
		default:
			g.checkNearMiss(c, fn, known)
			continue
		}
		if !isPointer(fn.Signature().Recv().Type()) {
			g.errorf(fn.Pos(), "%s would run on a copy of the object; write its receiver as (%s *%s)", fn.Name(), receiverName(c), c.object.Name())
		}
	}
	g.readPromotedOverrides(c, known)
}

// findMethod returns the exposed method of c or an ancestor that fn hides in Go.
func (c *class) findMethod(fn *types.Func) *method {
	for ; c != nil; c = c.parent {
		for _, m := range c.methods {
			if !m.static && m.fn.Id() == fn.Id() {
				return m
			}
		}
	}
	return nil
}

func (g *generator) readMethod(c *class, d *declarations, decl *ast.FuncDecl, exposed, remote *directive, inherited *method) {
	opts, remoteOpts := options{}, options{}
	if exposed != nil {
		maps.Copy(opts, g.options(exposed, methodOptions))
	}
	if remote != nil {
		remoteOpts = g.options(remote, rpcOptions)
	}
	if name, named := remoteOpts["name"]; named {
		if opts.has("name") && opts["name"].text() != name.text() {
			g.errorf(remote.pos, "//gd:rpc and //gd:method give %s different names; keep one name=", decl.Name.Name)
		}
		opts["name"] = name
	}
	m := g.newMethod(c, d, decl, opts)
	if m == nil {
		return
	}
	if inherited != nil && (!opts.has("name") || m.name == inherited.name) {
		if !types.Identical(m.fn.Signature(), inherited.fn.Signature()) {
			g.errorf(m.pos, "%s overrides the method at %s, so its signature must be %s", m.fn.Name(), g.where(inherited.pos), display(inherited.fn.Signature()))
			return
		}
		if slices.ContainsFunc(m.params, func(p param) bool { return p.fallback != nil }) {
			g.errorf(m.pos, "%s takes its defaults from the method that it overrides, at %s; remove //gd:default", m.fn.Name(), g.where(inherited.pos))
		}
		m.name, m.replaces = inherited.name, true
	}
	if remote != nil {
		m.rpc = g.readRPC(c, remote, remoteOpts)
	}
	if opts.has("tool_button") {
		if err := c.addButton(m, opts["tool_button"]); err != nil {
			g.errorf(exposed.pos, "tool_button: %v", err)
		}
	}
	c.methods = append(c.methods, m)
}

func (g *generator) newMethod(c *class, d *declarations, decl *ast.FuncDecl, opts options) *method {
	fn, _ := c.source.info.Defs[decl.Name].(*types.Func)
	defaults := d.takeAll(decl.Doc, "default")
	sig, err := g.signature(fn.Signature())
	if err != nil {
		g.errorf(fn.Pos(), "%s: %v", fn.Name(), err)
		return nil
	}
	m := &method{member: g.newMember(snake(fn.Name()), opts, fn.Pos(), decl.Doc), signature: sig, fn: fn}
	g.readDefaults(c.source, m, defaults)
	return m
}

// readOtherFunc handles a function that is not a method of a class.
func (g *generator) readOtherFunc(s *source, d *declarations, decl *ast.FuncDecl) {
	fn, ok := s.info.Defs[decl.Name].(*types.Func)
	if !ok {
		return
	}
	if decl.Recv != nil {
		marked := 0
		for _, name := range []string{"method", "rpc", "ignore"} {
			marked += len(d.takeAll(decl.Doc, name))
		}
		if receiver := receiverOf(fn); marked > 0 && receiver != nil {
			d.takeAll(decl.Doc, "default")
			if g.classes[receiver] == nil { // else the class itself was refused, and has its own message
				g.errorf(fn.Pos(), "%s is a method of %s, which is not a class; add //gd:class above %[2]s", fn.Name(), receiver.Name())
			}
		}
		return
	}
	if dir := g.take(d.directives, decl.Doc, "method"); dir != nil {
		g.errorf(dir.pos, "%s has no receiver; write //gd:static instead", fn.Name())
	}
	dir := g.take(d.directives, decl.Doc, "static")
	if dir == nil {
		return
	}
	known := map[string]need{"name": needsValue}
	if c := g.owner(s, dir, known); c != nil {
		if m := g.newMethod(c, d, decl, g.options(dir, known)); m != nil {
			m.static = true
			c.methods = append(c.methods, m)
		}
	}
}

// signature checks that a function can cross to the engine.
func (g *generator) signature(fn *types.Signature) (signature, error) {
	sig := plainSignature(fn)
	if fn.TypeParams().Len() > 0 {
		return sig, errors.New("the engine cannot call a generic function; remove its type parameters")
	}
	for _, p := range sig.params {
		if isTask(p.typ) {
			return sig, errTaskNotFirst
		}
		if _, err := g.engineType(p.typ); err != nil {
			return sig, fmt.Errorf("parameter %s: %w", p.name, unsupported(p.typ, err))
		}
	}
	switch results := fn.Results(); {
	case results.Len() == 0 || (results.Len() == 1 && isError(sig.result)):
		return sig, nil
	case results.Len() == 2 && isError(results.At(1).Type()):
		sig.outcome = returnsValueOrError
	case results.Len() > 1:
		return sig, errors.New("the engine takes one result; return a value, an error, or a value and an error")
	}
	if _, err := g.engineType(sig.result); err != nil {
		return sig, fmt.Errorf("result: %w", unsupported(sig.result, err))
	}
	return sig, nil
}

func plainSignature(fn *types.Signature) signature {
	fn, task := withoutTask(fn)
	sig := signature{variadic: fn.Variadic(), task: task}
	for i := range fn.Params().Len() {
		v := fn.Params().At(i)
		p := param{name: snake(v.Name()), goName: v.Name(), typ: v.Type()}
		if p.name == "" {
			p.name = fmt.Sprint("arg", i)
		}
		if slice, ok := p.typ.(*types.Slice); ok && sig.variadic && i == fn.Params().Len()-1 {
			p.typ = slice.Elem()
		}
		sig.params = append(sig.params, p)
	}
	if fn.Results().Len() > 0 {
		sig.result, sig.outcome = fn.Results().At(0).Type(), returnsValue
	}
	return sig
}

func (g *generator) readRPC(c *class, d *directive, opts options) *rpc {
	if !c.native.Is("Node") {
		g.errorf(d.pos, "only a Node can receive remote calls, and %s is not one; write //gd:method instead", c.object.Name())
	}
	transfers := []string{"unreliable", "unreliable_ordered", "reliable"}
	for _, group := range [][]string{{"authority", "any_peer"}, {"call_remote", "call_local"}, transfers} {
		if given := opts.among(group...); len(given) > 1 {
			g.errorf(d.pos, "//gd:rpc cannot be both %s and %s; keep one", given[0], given[1])
		}
	}
	r := &rpc{anyPeer: opts.has("any_peer"), callLocal: opts.has("call_local"), transfer: append(opts.among(transfers...), "reliable")[0]}
	if opts.has("channel") {
		channel, err := strconv.ParseUint(opts["channel"].text(), 10, 8)
		if err != nil {
			g.errorf(d.pos, "//gd:rpc: a channel is a number from 0 to 255; write, for example, channel=1")
		}
		r.channel = int(channel)
	}
	return r
}

func (c *class) addButton(m *method, o option) error {
	text, err := formatButton(o.list())
	switch {
	case err != nil:
		return err
	case !c.flags["tool"]:
		return c.errNotTool()
	case len(m.params) > 0:
		return fmt.Errorf("a button passes no arguments; remove the parameters of %s", m.fn.Name())
	}
	c.properties = append(c.properties, &property{
		member: member{name: m.name + "_button", doc: m.doc, pos: m.pos},
		hint:   hint{hintToolButton, text}, usage: usageEditor, button: m.name,
	})
	return nil
}
