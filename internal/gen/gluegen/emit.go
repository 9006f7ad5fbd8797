package gluegen

import (
	"fmt"
	"go/types"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// glueFormat is the classdb.Class.Format that this generator writes.
const glueFormat = 1

// class declares a variable that describes c, and returns its name. The compiler makes data of a variable of the
// package, where in a function it would write code to fill in each field.
func (w *writer) class(c *class) (variable string) {
	name := c.object.Name()
	variable = w.fresh("gdbridgeClass_" + name)
	w.line("var %s = %s.Class[*%s]{\nFormat: %d,", variable, w.db, name, glueFormat)
	w.member(c.member)
	w.text("Script", c.path)
	w.text("Icon", c.icon)
	w.texts("Was", c.was)
	w.line("New: func() *%s { return new(%[1]s) },", name)
	for _, flag := range classFlags {
		w.flag(api.Pascal(flag), c.flags[flag])
	}
	if len(c.hooks) > 0 {
		w.line("Hooks: %s.Hooks[*%s]{", w.db, name)
		for _, hook := range c.hooks {
			w.line("%s: (*%s).%[1]s,", hook, name)
		}
		w.line("},")
	}
	of := "[*" + name + "]"
	each(w, "Overrides", "Method"+of, c.overrides, func(m *method) { w.method(c, m) })
	each(w, "Methods", "Method"+of, c.methods, func(m *method) { w.method(c, m) })
	each(w, "Properties", "Property"+of, c.properties, func(p *property) { w.property(c, p) })
	each(w, "Children", "Child"+of, c.children, func(ch *child) {
		w.text("Name", ch.field)
		w.text("Path", ch.path)
		w.flag("Optional", ch.optional)
		w.field(c, ch.field)
	})
	w.loads(c)
	each(w, "Signals", "Signal"+of, c.signals, func(s *fieldFunc) { w.fieldFunc(c, s) })
	each(w, "Virtuals", "VirtualMethod"+of, c.virtuals, func(v *fieldFunc) { w.fieldFunc(c, v); w.stub(v) })
	each(w, "Enums", "Enum", c.enums, func(e *enum) {
		w.member(e.member)
		w.flag("Flags", e.flags)
		each(w, "Values", "Constant", e.values, w.constant)
	})
	each(w, "Constants", "Constant", c.constants, w.constant)
	w.line("}\n")
	return variable
}

// each writes a slice field, unless it would be empty.
func each[T any](w *writer, field, elem string, items []T, write func(T)) {
	if len(items) == 0 {
		return
	}
	w.line("%s: []%s.%s{{", field, w.db, elem)
	for i, item := range items {
		if i > 0 {
			w.line("}, {")
		}
		write(item)
	}
	w.line("}},")
}

func (w *writer) text(field, value string) {
	if value != "" {
		w.line("%s: %q,", field, value)
	}
}

func (w *writer) texts(field string, values []string) {
	if len(values) > 0 {
		w.line("%s: %#v,", field, values)
	}
}

func (w *writer) flag(field string, value bool) {
	if value {
		w.line("%s: true,", field)
	}
}

func (w *writer) number(field string, value int64) {
	if value != 0 {
		w.line("%s: %d,", field, value)
	}
}

func (w *writer) member(m member) {
	w.text("Name", m.name)
	if m.doc != "" && w.classdbHas("Doc") {
		w.line("Doc: %s.Doc(%q),", w.db, m.doc)
	} else {
		w.text("Doc", m.doc)
	}
}

func (w *writer) constant(c constant) {
	w.member(c.member)
	w.line("Value: %d,", c.value)
}

func (w *writer) field(c *class, name string) {
	w.line("Field: func(%s *%s) any { return &%[1]s.%[3]s },", w.self, c.object.Name(), name)
}

// typeFields describes a type as the fields of a classdb.Param.
func (w *writer) typeFields(t types.Type) string {
	text := fmt.Sprintf("Type: %s.TypeFor[%s]()", w.importName("reflect", "reflect"), w.typ(t))
	if e := w.enumOf(t); e != nil {
		text += fmt.Sprintf(", Enum: %q", e.qualified)
		if e.flags {
			text += ", Flags: true"
		}
	} else if container, err := w.engineType(t); err == nil && w.classdbHas("Doc") {
		// A classdb from before Doc would declare the container itself as that enum.
		for _, part := range []*engineType{container.key, container.elem} {
			if part != nil && part.enum != nil {
				return text + fmt.Sprintf(", Enum: %q", part.enum.qualified)
			}
		}
	}
	return text
}

func (w *writer) signature(sig signature) {
	if len(sig.params) > 0 {
		w.line("Params: []%s.Param{", w.db)
		for _, p := range sig.params {
			fallback := ""
			if p.fallback != nil {
				fallback = fmt.Sprintf(", Default: func() %s { return %s }", w.typ(p.typ), w.expression(p.fallback))
			}
			w.line("{Name: %q, %s%s},", p.name, w.typeFields(p.typ), fallback)
		}
		w.line("},")
	}
	w.flag("Variadic", sig.variadic)
	if sig.result != nil {
		w.line("Result: %s.Param{%s},", w.db, w.typeFields(sig.result))
	}
}

func (w *writer) fieldFunc(c *class, f *fieldFunc) {
	w.member(f.member)
	w.signature(f.signature)
	w.field(c, f.field)
}

func (w *writer) thunk(field string, c *class, body string) {
	w.line("%s: func(%s *%s, %s %s.Call) { %s },", field, w.self, c.object.Name(), w.call, w.db, body)
}

func (w *writer) arg(t types.Type, i int) string {
	return fmt.Sprintf("%s.Arg[%s](%s, %d)", w.db, w.typ(t), w.call, i)
}

func (w *writer) returning(value string) string {
	return fmt.Sprintf("%s.Return(%s, %s)", w.db, w.call, value)
}

func (w *writer) method(c *class, m *method) {
	w.member(m.member)
	w.number("Hash", int64(m.hash))
	w.flag("Static", m.static)
	w.flag("Replaces", m.replaces)
	declared := m.signature
	if m.task != nil {
		declared.result = nil // See taskMethod.
	}
	w.signature(declared)
	if r := m.rpc; r != nil {
		w.line("RPC: &%s.RPC{AnyPeer: %t, CallLocal: %t, Transfer: %q, Channel: %d},", w.db, r.anyPeer, r.callLocal, r.transfer, r.channel)
	}
	if c.isRemote(m) && w.classdbHas("Method", "Remote") {
		w.line("Remote: (*%s).%s,", c.object.Name(), m.fn.Name())
	}
	args := make([]string, len(m.params))
	for i, p := range m.params {
		args[i] = w.arg(p.typ, i)
		if m.variadic && i == len(args)-1 {
			args[i] = fmt.Sprintf("%s.Rest[%s](%s)...", w.db, w.typ(p.typ), w.call)
		}
	}
	if m.task != nil {
		w.taskMethod(c, m, args)
		return
	}
	body := m.fn.Name() + "(" + strings.Join(args, ", ") + ")"
	if !m.static {
		body = w.self + "." + body
	}
	switch m.outcome {
	case returnsNothing:
	case returnsValue:
		body = w.returning(body)
	case returnsValueOrError:
		result, err := w.local("result"), w.local("err")
		body = fmt.Sprintf("\nif %s, %s := %s; !%s.Failed(%s, %[2]s) {\n%[6]s\n}\n", result, err, body, w.db, w.call, w.returning(result))
	}
	w.thunk("Call", c, body)
}

// isRemote reports whether peers can call m, by its own directive or by that of a method that it replaces.
func (c *class) isRemote(m *method) bool {
	if m.rpc == nil && m.replaces {
		return c.parent.isRemote(c.parent.findMethod(m.fn))
	}
	return m.rpc != nil
}

func (w *writer) property(c *class, p *property) {
	w.member(p.member)
	w.texts("Was", p.was)
	if !c.flags["tool"] && w.classdbHas("Property", "Field") {
		w.text("Field", p.field)
	}
	if p.typ != nil {
		w.line("Value: %s.Param{%s},", w.db, w.typeFields(p.typ))
	}
	w.number("Hint", p.hint.kind)
	w.text("HintString", p.hint.text)
	w.number("Usage", p.usage)
	w.flag("Required", p.required)
	w.text("Button", p.button)
	switch {
	case p.getter != "":
		w.thunk("Get", c, w.returning(w.self+"."+p.getter+"()"))
	case p.field != "" && isSharedContainer(p.typ):
		w.thunk("Get", c, fmt.Sprintf("%s.ReturnField(%s, &%s.%s)", w.db, w.call, w.self, p.field))
	case p.field != "":
		w.thunk("Get", c, w.returning(w.self+"."+p.field))
	}
	switch {
	case p.setterFails:
		w.thunk("Set", c, fmt.Sprintf("%s.Failed(%s, %s.%s(%s))", w.db, w.call, w.self, p.setter, w.arg(p.typ, 0)))
	case p.setter != "":
		w.thunk("Set", c, fmt.Sprintf("%s.%s(%s)", w.self, p.setter, w.arg(p.typ, 0)))
	case p.field != "":
		w.thunk("Set", c, fmt.Sprintf("%s.%s = %s", w.self, p.field, w.arg(p.typ, 0)))
	}
}

// stub writes the typed function through which Go calls a script's override.
func (w *writer) stub(v *fieldFunc) {
	script := w.local("script")
	var params []string
	invoke, args := w.db+".Invoke", []string{script}
	if v.task != nil {
		task := w.local("task")
		invoke, params, args = invoke+"InTask", append(params, task+" "+w.typ(v.task)), append(args, task)
	}
	for i, p := range v.params {
		name := w.local(fmt.Sprint("arg", i))
		params, args = append(params, name+" "+w.typ(p.typ)), append(args, name)
	}
	result, body := "", fmt.Sprintf("%s[any](%s)", invoke, strings.Join(args, ", "))
	if v.result != nil {
		result = w.typ(v.result)
		body = fmt.Sprintf("return %s[%s](%s)", invoke, result, strings.Join(args, ", "))
	}
	w.line("Stub: func(%s %s.Script) any {\nreturn func(%s) %s { %s }\n},", script, w.db, strings.Join(params, ", "), result, body)
}
