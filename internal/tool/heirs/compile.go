package heirs

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/gdbridge/gdbridge/internal/tool/goobject"
)

// Compile compiles the package, and writes the compiler's messages to out. If the compiler fails, the error is an
// [exec.ExitError], and the messages are those of a plain build.
func (c *Command) Compile(out io.Writer) error {
	f := newFamily()
	maps.Copy(f.classes, c.family.classes)
	maps.Copy(f.names, c.family.names)
	messages, err := c.compileShared(f)
	// A compiler that was interrupted or killed is not started again.
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.Exited()) {
		refusal, why := err, bytes.TrimSpace(messages)
		if messages, err = c.compilePlain(); err == nil && !errors.Is(refusal, errNoClasses) {
			messages = fmt.Appendf(messages, "gdbridge: this package was compiled the plain way, which is slower: %v\n%s", refusal, why)
		}
	}
	_, _ = out.Write(messages)
	return err
}

// errNoClasses is no fault.
var errNoClasses = errors.New("the package has no classes")

// compileShared adds the package's classes to f.
func (c *Command) compileShared(f *family) (messages []byte, err error) {
	s, err := readSource(c.files)
	if err != nil {
		return nil, err
	}
	p := newPlan(c, s, f)
	if len(p.shared) == 0 {
		return nil, errNoClasses
	}
	// The go command removes this folder, and keeps its name out of the result.
	dir := filepath.Dir(c.output)
	mention, err := c.compileMention(dir, p.name, p.shared)
	if err != nil {
		return nil, err
	}
	file, imports := filepath.Join(dir, "_gdbridge_heirs.go"), filepath.Join(dir, "heirs.cfg")
	if err := errors.Join(os.WriteFile(file, []byte(p.file()), 0o600),
		os.WriteFile(imports, fmt.Appendf(nil, "%s\npackagefile %s=%s\n", c.imports, mentionPackage, mention), 0o600)); err != nil {
		return nil, err
	}
	flags := slices.Clone(c.flags)
	flags[slices.Index(flags, "-importcfg")+1] = imports
	if messages, err = exec.Command(c.compiler, slices.Concat(flags, c.files, []string{file})...).CombinedOutput(); err != nil {
		return messages, err
	}
	o, err := goobject.Open(c.output)
	if err != nil {
		return nil, err
	}
	p.readMethods(o)
	o.Redirect(func(symbol string) string {
		// A main package always has a task to initialise it, so its stand-in has one, and the mention too.
		if symbol == mentionPackage+"..inittask" {
			return "runtime..inittask"
		}
		target := f.target(symbol)
		if target == symbol && p.lacks(symbol) {
			err = fmt.Errorf("no heir has %s", symbol)
		}
		return target
	})
	if err := errors.Join(err, o.DropImport(mentionPackage)); err != nil {
		return nil, err
	}
	return messages, c.save(o, f)
}

// compilePlain leaves the package its own wrappers. It may still refer to those of the classes that it imports.
func (c *Command) compilePlain() (messages []byte, err error) {
	if messages, err = exec.Command(c.compiler, slices.Concat(c.flags, c.files)...).CombinedOutput(); err != nil || len(c.family.classes) == 0 {
		return messages, err
	}
	o, err := goobject.Open(c.output)
	if err != nil {
		return messages, err
	}
	o.Redirect(c.family.target)
	return messages, c.save(o, c.family)
}

func (c *Command) save(o *goobject.Object, f *family) error {
	if err := o.Save(); err != nil {
		return err
	}
	return goobject.AddNote(c.output, noteName, f.note())
}
