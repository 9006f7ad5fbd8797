package testrun

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseArgs(t *testing.T) {
	editor, f := []string{Editor}, strings.Fields
	for line, want := range map[string]Options{
		"":                             {Engines: editor},
		"-h":                           {Engines: editor, Help: true},
		"-run a ./b ./c -v --release":  {Engines: editor, Release: true, Packages: f("./b ./c"), GoFlags: f("-run=a -v")},
		"-run --release":               {Engines: editor, GoFlags: f("-run=--release")},
		". -mine value":                {Engines: editor, Packages: f("."), GoFlags: f("-mine value")},
		". -args --release -race":      {Engines: editor, Packages: f("."), GoFlags: f("-args --release -race")},
		"-tags a,b -ldflags=-X=a.b=c":  {Engines: editor, Tags: f("a b"), LinkFlags: f("-X=a.b=c")},
		"--engine-flag --verbose -C d": {Engines: editor, EngineFlags: f("--verbose"), Dir: "d"},

		"--engine=release,debug --engine release": {Engines: f("release debug")},
	} {
		got, err := ParseArgs(f(line))
		require.NoError(t, err, line)
		assert.Equal(t, want, got, line)
	}
}

func TestParseArgsExplainsMistakes(t *testing.T) {
	for line, want := range map[string]string{
		"--engine fast":     "use editor, debug or release",
		"--engine":          "needs a value",
		"--engine-env GOGC": "NAME=VALUE",
		"--release=no":      "takes no value",
		"-race":             "go test -race",
		"-fuzz=.":           "seed corpus",
		"a_test.go":         "name its package",
	} {
		_, err := ParseArgs(strings.Fields(line))
		assert.ErrorContains(t, err, want, line)
	}
}
