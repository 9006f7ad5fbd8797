package testrun

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The engine builds that tests can run in.
const (
	Editor  = "editor"
	Debug   = "debug"
	Release = "release"
)

// Options is the command line of `gdbridge test`.
type Options struct {
	Help bool
	// Engines are the builds to run in, in order.
	Engines []string
	// EngineFlags go to the engine, and EngineEnv, of NAME=VALUE entries, to its environment alone.
	EngineFlags, EngineEnv []string
	// Release selects the release library.
	Release bool
	// Dir is where the go command runs. Empty means here.
	Dir string
	// Tags and LinkFlags are merged with those that the library needs.
	Tags, LinkFlags []string
	Packages        []string
	// GoFlags go to `go test` as they are.
	GoFlags []string
}

var (
	// The flags of `go test` must be known to tell a flag's value from a package.
	valueFlags = strings.Fields(`asmflags bench benchtime blockprofile blockprofilerate count covermode coverpkg coverprofile
		cpu cpuprofile fuzzminimizetime fuzztime gcflags installsuffix list memprofile memprofilerate mod modfile mutexprofile
		mutexprofilefraction outputdir p parallel pgo pkgdir run shuffle skip timeout toolexec trace vet`)
	boolFlags = strings.Fields(`a artifacts benchmem buildvcs cover failfast fullpath json modcacherw n short trimpath v work x`)
	ownFlags  = strings.Fields(`C engine engine-env engine-flag ldflags tags`)

	refused = map[string]string{
		"race":      "a library built with it cannot start inside the engine; run engine-free tests with `go test -race`",
		"fuzz":      "fuzzing restarts the test binary, which here is a library; without the flag, the seed corpus runs",
		"c":         "the test library runs only under `gdbridge test`",
		"o":         "the test library runs only under `gdbridge test`",
		"exec":      "the engine runs the tests; choose it with --engine or the GODOT variable",
		"overlay":   "the tests are started through an overlay, and the go command takes only one",
		"buildmode": "the engine loads only shared libraries",
	}
)

// ParseArgs reads a command line. As with `go test`, flags may come before and after the packages,
// and an unknown flag and all that follows -args are for the tests themselves.
func ParseArgs(args []string) (Options, error) {
	var o Options
	packagesEnded := false
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if !strings.HasPrefix(arg, "-") {
			switch {
			case packagesEnded:
				o.GoFlags = append(o.GoFlags, arg)
			case strings.HasSuffix(arg, ".go"):
				return o, fmt.Errorf("%s is a file: name its package, and choose tests with -run", arg)
			default:
				o.Packages = append(o.Packages, arg)
			}
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		name = strings.TrimPrefix(name, "test.")
		if name == "args" || arg == "--" {
			o.GoFlags = append(o.GoFlags, args[i:]...)
			break
		}
		if why, ok := refused[name]; ok {
			return o, fmt.Errorf("-%s cannot be used: %s", name, why)
		}
		own := slices.Contains(ownFlags, name)
		if !hasValue && (own || slices.Contains(valueFlags, name)) {
			if i++; i == len(args) {
				return o, fmt.Errorf("%s needs a value", arg)
			}
			value, hasValue = args[i], true
			arg += "=" + value
		}
		switch {
		case own:
			if err := o.set(name, value); err != nil {
				return o, err
			}
		case name == "h" || name == "help":
			o.Help = true
		case name == "release" && hasValue:
			return o, errors.New("--release takes no value")
		case name == "release":
			o.Release = true
		default:
			o.GoFlags = append(o.GoFlags, arg)
			packagesEnded = packagesEnded || !slices.Contains(valueFlags, name) && !slices.Contains(boolFlags, name)
		}
	}
	if len(o.Engines) == 0 {
		o.Engines = []string{Editor}
	}
	return o, nil
}

func (o *Options) set(name, value string) error {
	switch name {
	case "C":
		o.Dir = value
	case "engine-flag":
		o.EngineFlags = append(o.EngineFlags, value)
	case "engine-env":
		if strings.Index(value, "=") < 1 {
			return fmt.Errorf("--engine-env is %q: write it as NAME=VALUE", value)
		}
		o.EngineEnv = append(o.EngineEnv, value)
	case "ldflags":
		o.LinkFlags = append(o.LinkFlags, value)
	case "tags":
		o.Tags = append(o.Tags, strings.Fields(strings.ReplaceAll(value, ",", " "))...)
	case "engine":
		for build := range strings.SplitSeq(value, ",") {
			if build != Editor && build != Debug && build != Release {
				return fmt.Errorf("--engine is %q: use editor, debug or release, or several with commas", build)
			}
			if !slices.Contains(o.Engines, build) {
				o.Engines = append(o.Engines, build)
			}
		}
	}
	return nil
}
