//go:build linux

package heirs_test

import (
	"debug/dwarf"
	"debug/elf"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/toolexec"
)

const shared, plain = false, true

// newGame lays out the game in a workspace with this module, which lets it share the compiled engine classes.
func newGame(t *testing.T) string {
	t.Helper()
	t.Setenv(toolexec.PlainVariable, "")
	repo, err := filepath.Abs("../../..")
	require.NoError(t, err)
	tree := files.Fixture(t, "testdata/game")
	tree["go.mod"] = "module example.com/game\n\ngo 1.26.0\n"
	tree["go.work"] = fmt.Sprintf("go 1.26.0\n\nuse (\n.\n./library\n%q\n)\n", repo)
	return files.Dir(t, tree)
}

// tryGo runs the go command with the tool's flags, but for a program: nothing here needs the engine.
func tryGo(t *testing.T, dir string, isPlain bool, verb string, args ...string) (string, error) {
	flags := builder.Options{Plain: isPlain, Tags: []string{"special"}}.LoadFlags()
	cmd := exec.CommandContext(t.Context(), "go", slices.Concat([]string{verb}, flags, []string{"-buildmode=pie"}, args)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOFLAGS=", "GOWORK=", "GOPROXY=off")
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func runGo(t *testing.T, dir string, isPlain bool, verb string, args ...string) string {
	t.Helper()
	out, err := tryGo(t, dir, isPlain, verb, args...)
	require.NoError(t, err, out)
	require.NotContains(t, out, "the plain way")
	return out
}

func TestTheGamesTestsPassBothWays(t *testing.T) {
	dir := newGame(t)
	for name, isPlain := range map[string]bool{"shared": shared, "plain": plain} {
		t.Run(name, func(t *testing.T) {
			out := runGo(t, dir, isPlain, "test", "-vet=off", "-count=1", "-v", ".")
			assert.Equal(t, 16, strings.Count(out, "--- PASS"), out)
		})
	}
}

func TestCoverageAndDebuggersFlags(t *testing.T) {
	out := runGo(t, newGame(t), shared, "test", "-vet=off", "-count=1", "-coverpkg=./...", "-gcflags=example.com/...=-N -l", ".")
	assert.Contains(t, out, "% of statements")
}

func TestProgramsAreTheSameBothWays(t *testing.T) {
	dir := newGame(t)
	programs, outputs := map[bool]*elf.File{}, map[bool]string{}
	for _, way := range []bool{shared, plain} {
		path := filepath.Join(t.TempDir(), "game")
		runGo(t, dir, way, "build", "-ldflags=-compressdwarf=false", "-o", path, ".")
		out, err := exec.CommandContext(t.Context(), path).CombinedOutput()
		require.NoError(t, err, "%s", out)
		outputs[way] = string(out)
		programs[way], err = elf.Open(path)
		require.NoError(t, err)
		defer programs[way].Close()
	}

	t.Run("to reflection", func(t *testing.T) {
		assert.Contains(t, outputs[plain], "Rotate func(*main.Hero, float64)")
		assert.Equal(t, outputs[plain], outputs[shared])
	})
	t.Run("to a debugger", func(t *testing.T) {
		want := breakpoints(t, programs[plain])
		assert.Contains(t, want, "example.com/game/main.go:19")
		assert.Equal(t, want, breakpoints(t, programs[shared]))
	})
	t.Run("but for their wrappers", func(t *testing.T) {
		before, after := symbols(t, programs[plain]), symbols(t, programs[shared])
		for class, keeps := range map[string]bool{
			"main.(*Hero)": false, "main.(*Tagged)": false, "actors.(*recruit)": false, "actors.(*Dotted)": false, "actors.(*Renamed)": false,
			"actors.(*Hiding)": false, "native.(*Native)": false, "godot.(*Button)": false,
			"actors.(*Mixed)": true, "actors.(*BelowMixed)": true, "actors.(*Valued)": true, "actors.(*Shifted)": true,
			"actors.(*Defined)": true, "actors.(*Aliased)": true,
		} {
			assert.True(t, before[class+".QueueFree"], class)
			assert.Equal(t, keeps, after[class+".QueueFree"], class)
		}
	})
}

// symbols returns a program's symbols, with only the last element of each package's path.
func symbols(t *testing.T, program *elf.File) map[string]bool {
	all, err := program.Symbols()
	require.NoError(t, err)
	names := map[string]bool{}
	for _, symbol := range all {
		names[symbol.Name[strings.LastIndexByte(symbol.Name, '/')+1:]] = true
	}
	return names
}

// breakpoints returns the lines of the game at which a debugger can stop.
func breakpoints(t *testing.T, program *elf.File) []string {
	data, err := program.DWARF()
	require.NoError(t, err)
	var places []string
	for units := data.Reader(); ; units.SkipChildren() {
		unit, err := units.Next()
		require.NoError(t, err)
		if unit == nil {
			slices.Sort(places)
			return slices.Compact(places)
		}
		lines, err := data.LineReader(unit)
		require.NoError(t, err)
		for entry := (dwarf.LineEntry{}); lines != nil && lines.Next(&entry) == nil; {
			if entry.IsStmt && entry.File != nil && strings.HasPrefix(entry.File.Name, "example.com/") {
				places = append(places, fmt.Sprintf("%s:%d", entry.File.Name, entry.Line))
			}
		}
	}
}

func TestErrorsAreTheSameBothWays(t *testing.T) {
	dir := newGame(t)
	for source, place := range map[string]string{
		"func f(h *Hero) { h.Rotate() }":                    "wrong.go:2:19",
		"func f() { if }":                                   "wrong.go:2:15",
		"type A struct{ B }\ntype B struct{ A }":            "wrong.go:2:6",
		"var _ interface{ Rotate(int) } = (*Hero)(nil)":     "wrong.go:2:34",
		"type C struct{ Hero }\nfunc (C) f(); func (C) f()": "wrong.go:3:24",
	} {
		files.Write(t, dir, files.Tree{"wrong.go": "package main\n" + source + "\n"})
		want, _ := tryGo(t, dir, plain, "build", "-o", os.DevNull, ".")
		got, err := tryGo(t, dir, shared, "build", "-o", os.DevNull, ".")
		assert.Error(t, err)
		assert.Contains(t, got, place)
		assert.Equal(t, want, got)
	}
}

func TestAPackageThatCannotShareIsCompiledThePlainWay(t *testing.T) {
	dir := newGame(t)
	files.Write(t, dir, files.Tree{"actors/clash.go": fmt.Sprintf("package actors\n\n// %s\nvar gdbridge_mentioned int\n", dir)})
	out, err := tryGo(t, dir, shared, "test", "-vet=off", "-count=1", ".")
	require.NoError(t, err, out)
	assert.Contains(t, out, "# example.com/game/actors\ngdbridge: this package was compiled the plain way")
}

func TestAnEditLeavesOtherPackagesCompiled(t *testing.T) {
	dir := newGame(t)
	runGo(t, dir, shared, "list", "-export", "./...")
	files.Write(t, dir, files.Tree{"native/more.go": fmt.Sprintf(
		"package native\n\n// %s\ntype More struct{ Native }\n\nvar _ interface{ QueueFree() } = &More{}\n", dir)})
	stale := runGo(t, dir, shared, "list", "-deps", "-f={{if and .Stale .Module}}{{.ImportPath}}{{end}}", ".")
	assert.ElementsMatch(t, []string{"example.com/game/native", "example.com/game"}, strings.Fields(stale))
}
