package compat

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/testrun"
)

func TestCommands(t *testing.T) {
	commands, err := today.commands(t.Context())
	require.NoError(t, err)
	eachRelease(t, func(t *testing.T, r release) {
		released, err := readFacts(r.path(commandsFile))
		require.NoError(t, err)
		assertNothingBroken(t, released.Broken(commands))

		// The test command parses its own flags, so its help alone proves nothing.
		values := map[string]string{"--engine": "editor,debug,release"}
		for name, kind := range released {
			flag, ok := strings.CutPrefix(name, "gdbridge test -")
			if !ok {
				continue
			}
			args := []string{"-" + flag}
			if value, known := values[args[0]]; known {
				args = append(args, value)
			} else if strings.HasPrefix(kind, "flag with a value") {
				args = append(args, "A=1")
			}
			opts, err := testrun.ParseArgs(args)
			assert.NoError(t, err, name)
			assert.Empty(t, slices.Concat(opts.GoFlags, opts.Packages), "%s is passed on to go test", name)
		}
	})
}

func TestChangedCommandsAreFound(t *testing.T) {
	describe := func(edits ...string) Facts {
		pages := map[string]string{
			"":       "Usage:\n  gdbridge [command]\n\nAvailable Commands:\n  export  Export\n  run     Run\n",
			"run":    "Usage:\n  gdbridge run [DIR]\n",
			"export": "Usage:\n  gdbridge export [DIR] [flags]\n\nFlags:\n      --debug         text\n  -o, --output file   text (default \"a\")\n",
		}
		facts, err := describeCommands(func(path []string) (string, error) {
			return strings.NewReplacer(edits...).Replace(pages[strings.Join(path, " ")]), nil
		})
		require.NoError(t, err)
		return facts
	}
	for _, c := range []struct{ old, replacement, want string }{
		{"  run     Run\n", "", "gdbridge run: removed"},
		{"run [DIR]", "run DIR", "gdbridge run: was command that needs no argument, is command that needs DIR"},
		{"--debug", "--dev", "gdbridge export --debug: removed"},
		{"--debug  ", "--debug level", "gdbridge export --debug: was switch, is flag with a value"},
		{"-o,", "   ", "gdbridge export -o: removed"},
		{`"a"`, `"b"`, `gdbridge export --output: was flag with a value (default "a"), is flag with a value (default "b")`},
	} {
		assert.Contains(t, describe().Broken(describe(c.old, c.replacement)), c.want)
	}
	assert.Empty(t, describe().Broken(describe("text", "other words", "Flags:\n", "Flags:\n      --more   text\n")))
}
