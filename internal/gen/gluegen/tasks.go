package gluegen

// Methods, overrides and virtuals whose first parameter is a *godot.Task.

import (
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

var errTaskNotFirst = errors.New("a *godot.Task must be the first parameter, and cannot cross to the engine; move it there")

func isTask(t types.Type) bool { return isPointer(t) && isNamed(deref(t), api.GodotPackage, "Task") }

// withoutTask returns fn as the engine sees it, and the type of its task if it takes one.
func withoutTask(fn *types.Signature) (*types.Signature, types.Type) {
	params := slices.Collect(fn.Params().Variables())
	if len(params) == 0 || !isTask(params[0].Type()) {
		return fn, nil
	}
	return types.NewSignatureType(nil, nil, nil, types.NewTuple(params[1:]...), fn.Results(), fn.Variadic()), params[0].Type()
}

// acceptsTask reports an override that takes a task and cannot.
func (g *generator) acceptsTask(fn *types.Func, o overridable) bool {
	const advice = "remove the task parameter, and start one inside it with godot.Async"
	switch _, task := withoutTask(fn.Signature()); {
	case task == nil:
		return true
	case o.virtual == nil:
		g.errorf(fn.Pos(), "%s is a hook, and cannot wait; %s", fn.Name(), advice)
	case len(o.results) > 0:
		g.errorf(fn.Pos(), "the engine needs the result of %s at once, so it cannot wait; %s", fn.Name(), advice)
	case slices.ContainsFunc(o.params, isBorrowed):
		g.errorf(fn.Pos(), "the engine's pointers are valid only until %s first waits; %s", fn.Name(), advice)
	default:
		return true
	}
	return false
}

// isBorrowed reports whether a virtual's parameter, in canonical form, points to anything but an object.
func isBorrowed(param string) bool {
	return param == "unsafe.Pointer" || strings.HasPrefix(param, "*") && !strings.Contains(param, api.GodotPackage)
}

// taskMethod writes m's result, which is a Variant so that it can be a Signal to await, and its thunk. The arguments are read before the task starts,
// since they are valid only during the call.
func (w *writer) taskMethod(c *class, m *method, args []string) {
	task, owner, callee := w.local("task"), w.self, w.self+"."+m.fn.Name()
	if m.static {
		owner, callee = "nil", m.fn.Name()
	}
	var body strings.Builder
	passed := []string{task}
	for i, arg := range args {
		name := w.local(fmt.Sprint("arg", i))
		read, spread := strings.CutSuffix(arg, "...")
		fmt.Fprintf(&body, "\n%s := %s", name, read)
		if spread {
			name += "..."
		}
		passed = append(passed, name)
	}
	result, call := "any", callee+"("+strings.Join(passed, ", ")+")"
	switch m.outcome {
	case returnsNothing:
		call += "\nreturn nil, nil"
	case returnsValue:
		result, call = w.typ(m.result), "return "+call+", nil"
	case returnsValueOrError:
		result, call = w.typ(m.result), "return "+call
	}
	fmt.Fprintf(&body, "\n%s.RunTask(%s, %s, func(%s %s) (%s, error) {\n%s\n})\n", w.db, w.call, owner, task, w.typ(m.task), result, call)
	if m.hash == 0 { // An override has no caller that could wait.
		w.line("Result: %s.Param{Type: %s.TypeFor[%s.Variant]()},", w.db, w.importName("reflect", "reflect"), w.importName(api.VariantPackage, "variant"))
	}
	w.thunk("Call", c, body.String())
}
