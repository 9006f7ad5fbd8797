package heirs

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/goobject"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// Flag starts the sharing, if it is among the compiler's flags for package godot. That spreads from there to all that
// imports the package, and so does the effect on their keys in Go's build cache, which keeps them apart from plain builds.
// Raise the number with any change to what [Compile] writes.
const Flag = "-gdbridge-heirs=2"

const noteName = "gdbridge.heirs"

// Command is one run of the compiler, as the go command asks for it.
type Command struct {
	compiler     string
	flags, files []string

	pkg, output string
	imports     []byte // the file that -importcfg names
	paths       map[string]string
	family      *family
}

// Parse reads the compiler's command line. It returns nil if the package has nothing to do with classes.
// Either way, it returns the line without [Flag].
func Parse(line []string) (c *Command, plain []string, err error) {
	plain = slices.DeleteFunc(slices.Clone(line), func(arg string) bool { return arg == Flag })
	firstFile := len(plain)
	for firstFile > 1 && strings.HasSuffix(plain[firstFile-1], ".go") {
		firstFile--
	}
	c = &Command{compiler: plain[0], flags: plain[1:firstFile], files: plain[firstFile:], paths: map[string]string{}, family: newFamily()}
	c.pkg, c.output = value(c.flags, "-p"), value(c.flags, "-o")
	if len(c.files) == 0 || slices.Contains(c.flags, "-std") || !KnowsCompiler(line) {
		return nil, plain, nil
	}
	if err := c.readImports(); err != nil {
		return nil, nil, err
	}
	if isRoot := len(plain) < len(line) && goobject.Prefix(c.pkg) == root.pkg; !isRoot && len(c.family.classes) == 0 {
		return nil, plain, nil
	}
	return c, plain, nil
}

// KnowsCompiler reports whether a command line is for a version of the compiler that behaves as this package expects.
func KnowsCompiler(line []string) bool { return toolchain.Tested(value(line, "-goversion")) }

func value(line []string, flag string) string {
	if i := slices.Index(line, flag); i >= 0 && i+1 < len(line) {
		return line[i+1]
	}
	return ""
}

func (c *Command) readImports() (err error) {
	if c.imports, err = os.ReadFile(value(c.flags, "-importcfg")); err != nil {
		return err
	}
	archives := map[string]string{}
	for line := range strings.Lines(string(c.imports)) {
		verb, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch path, value, _ := strings.Cut(rest, "="); verb {
		case "importmap":
			c.paths[path] = value
		case "packagefile":
			archives[path] = value
		}
	}
	for _, path := range slices.Sorted(maps.Keys(archives)) {
		note, err := goobject.ReadNote(archives[path], noteName)
		if err == nil {
			err = c.family.read(note)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// prefixOf returns the prefix of the package that the source imports by path.
func (c *Command) prefixOf(path string) string { return goobject.Prefix(cmp.Or(c.paths[path], path)) }
