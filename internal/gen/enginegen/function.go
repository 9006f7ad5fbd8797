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

// function writes X, or X and XWith if there are optional arguments.
func (f *file) function(fn function, bind string) {
	required := slices.IndexFunc(fn.Arguments, func(a api.Argument) bool { return a.Default != "" })
	if required >= 0 && !fn.Vararg {
		f.shortForm(fn, required)
		fn.goName += "With"
	}
	f.linef("\n// %s calls %s: %s", fn.goName, fn.engineName, fn.link)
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
		args = append(args, f.parameter(a).wrap+"(&"+parameterName(a)+")")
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

// shortForm writes the function that takes only the required arguments.
func (f *file) shortForm(fn function, required int) {
	var args, defaults []string
	if fn.subject != "" {
		args = append(args, fn.subject)
	}
	for _, a := range fn.Arguments[:required] {
		args = append(args, parameterName(a))
	}
	for _, a := range fn.Arguments[required:] {
		args = append(args, f.defaultValue(a))
		defaults = append(defaults, parameterName(a)+" = "+a.Default)
	}
	f.linef("\n// %s calls %s with %s: %s", fn.goName, fn.engineName, strings.Join(defaults, ", "), fn.link)
	f.open(fn, fn.Arguments[:required])
	call := fn.goName + "With(" + strings.Join(args, ", ") + ")"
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
	var params, results []string
	if fn.subject != "" {
		params = append(params, fn.subject+" string")
	}
	for _, a := range arguments {
		params = append(params, parameterName(a)+" "+f.parameter(a).goType)
	}
	if fn.Vararg {
		params = append(params, "args ...any")
	}
	if fn.Return != nil {
		results = append(results, "result "+f.result(*fn.Return).goType)
	}
	if fn.checked && !slices.Contains(results, "result error") {
		results = append(results, "err error")
	}
	f.linef("//\n//go:noinline\nfunc %s%s(%s) (%s) {", receiver, fn.goName, strings.Join(params, ", "), strings.Join(results, ", "))
}
