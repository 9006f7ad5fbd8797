package main

import (
	"errors"
	"fmt"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// generator holds one run's state. Problems are collected, so that a new engine version reports all at once.
type generator struct {
	api         *api.Description
	files       map[string][]byte
	declared    map[symbol]string // what each Go name stands for
	coverage    coverage
	handWritten []byte // the lines of handWrittenPath
	problems    []error
}

// generate returns the content of every generated file, by its path under root. It reads the hand-written files
// there, to keep clear of their names.
func generate(d *api.Description, root string) (map[string][]byte, error) {
	g := &generator{api: d, files: map[string][]byte{}, declared: map[symbol]string{}}
	g.declareHandWritten(root)
	for _, c := range d.Classes {
		g.class(c)
	}
	g.checkShadowing()
	g.globalEnums()
	g.utilities()
	g.nativeStructures()
	g.packedArrays()
	g.builtins()
	g.runtimeMethods()
	g.builtinSignatures()
	g.sweepTable()
	g.coverageReport()
	g.files[handWrittenPath] = append([]byte(header), g.handWritten...)

	var err error
	g.files[descriptionPath], err = d.Encode()
	return g.files, errors.Join(append(g.problems, err)...)
}

func (g *generator) failf(format string, args ...any) {
	g.problems = append(g.problems, fmt.Errorf(format, args...))
}
