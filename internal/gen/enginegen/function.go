package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// function is a Go function or method that calls the engine. Class methods, built-in methods and utility functions
// differ only in these fields.
type function struct {
	*api.Method
	goName     string
	engineName string // such as "Node.add_child"
	link       string
	property   string   // the one that it gets or sets, if any
	notes      []string // sentences for the doc comment of each form

	receiver     string // the receiver's name, if it is a method
	receiverType string // such as "*Node"
	subject      string // the name of a leading string parameter that stands in for a receiver

	entry   string // the method of call.Bind to use
	base    string // the entry's argument before the result, if it has one
	mutates bool   // a built-in method that changes its receiver
	checked bool   // the entry returns an error
}

// functions writes fns, which share an array of binds with the given name.
func (f *file) functions(binds string, fns []function) {
	if len(fns) > 0 {
		f.linef("\nvar %s [%d]%s", f.name(binds, "an array of binds"), len(fns), f.ref(callPackage, "Bind"))
	}
	for i, fn := range fns {
		f.function(fn, fmt.Sprintf("%s[%d]", binds, i))
	}
}

// function writes each form of fn. The longest calls the engine, and the others call that.
func (f *file) function(fn function, bind string) {
	forms := fn.Forms(fn.goName)
	for _, form := range forms[:len(forms)-1] {
		f.shortForm(fn, form)
	}
	longest := forms[len(forms)-1]
	f.describe(fn, longest)
	fn.goName = longest.GoName
	f.open(fn, fn.Arguments)

	words, args := f.description(fn), []string{"nil"}
	if fn.Return != nil {
		args[0] = f.result(*fn.Return).wrap + "(&result)"
	}
	failsTwice := fn.checked && words[2] == "Error"
	if fn.Vararg {
		args = append(args, "args")
	}
	for _, a := range fn.Arguments {
		args = append(args, f.parameter(a).wrap+"(&"+api.ArgumentName(a)+")")
	}
	if fn.base != "" {
		args = slices.Insert(args, 0, fn.base)
	}
	call := fmt.Sprintf("%s.%s(%q, %s)", bind, fn.entry, strings.Join(words, " "), strings.Join(args, ", "))
	switch {
	case failsTwice:
		f.linef("if err := %s; err != nil {\nreturn err\n}\nreturn result\n}", call)
	case fn.checked && fn.Return != nil:
		f.linef("err = %s\nreturn result, err\n}", call)
	case fn.checked:
		f.linef("return %s\n}", call)
	case fn.Return != nil:
		f.linef("%s\nreturn result\n}", call)
	default:
		f.linef("%s\n}", call)
	}
}

// description returns the words that package bind reads.
func (f *file) description(fn function) []string {
	words := []string{fn.engineName, fmt.Sprint(fn.Hash), "void"}
	if fn.mutates {
		words[0] += "!"
	}
	if fn.Return != nil {
		words[2] = f.result(*fn.Return).word
	}
	for _, a := range fn.Arguments {
		words = append(words, f.parameter(a).word)
	}
	return words
}

// shortForm writes a function that leaves out optional arguments.
func (f *file) shortForm(fn function, form api.Form) {
	var args []string
	if fn.subject != "" {
		args = append(args, fn.subject)
	}
	for _, a := range fn.Arguments[:form.Count] {
		args = append(args, api.ArgumentName(a))
	}
	for _, a := range fn.Arguments[form.Count:] {
		value := f.scope().Default(a)
		if value == "" {
			f.failf("cannot write the default %s of type %s in Go; teach it to internal/gen/api/defaults.go", a.Default, a.Type)
		}
		args = append(args, value)
	}
	f.describe(fn, form)
	call := fn.goName + "With(" + strings.Join(args, ", ") + ")"
	fn.goName = form.GoName
	f.forward(fn, fn.Arguments[:form.Count], call)
}

// forward writes a function whose body is a call of another, on the same receiver.
func (f *file) forward(fn function, arguments []api.Argument, call string) {
	f.open(fn, arguments)
	if fn.receiver != "" {
		call = fn.receiver + "." + call
	}
	if fn.Return != nil {
		call = "return " + call
	}
	f.linef("%s\n}", call)
}

// open writes a signature and its opening brace. Inlining is off because the compiler would otherwise copy each
// body into the wrapper that every subclass has for it.
func (f *file) open(fn function, arguments []api.Argument) {
	f.declare(symbol{f.pkg, strings.TrimPrefix(fn.receiverType, "*"), fn.goName}, fn.engineName)
	var receiver string
	if fn.receiver != "" {
		receiver = "(" + fn.receiver + " " + fn.receiverType + ") "
	}
	f.linef("//\n//go:noinline\nfunc %s%s%s {", receiver, fn.goName, f.scope().Signature(fn.Method, arguments, fn.subject, fn.checked))
}
