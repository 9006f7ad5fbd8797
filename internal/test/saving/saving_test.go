package saving

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/exporter"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

// A place is one property of one object in one file.
type place struct{ language, folder, file, object, property string }

// A report is what one run of the engine printed.
type report struct {
	values       map[place]string
	notes, stale []string
}

var (
	valueLine = regexp.MustCompile(`(?m)^VALUE (\w+)/(\w+)/(\S+) (\S+) (\S+) (.*)$`)
	noteLine  = regexp.MustCompile(`(?m)^NOTE (.*)$`)
	staleLine = regexp.MustCompile(`WARNING: gdbridge: res://(\S+) has a value for (\w+), which the class (\w+) no longer has`)
)

// play runs the engine, whose only errors must be the expected ones.
func play(t *testing.T, command engine.Command, expected ...string) report {
	t.Helper()
	home := t.TempDir()
	command.Args, command.Timeout = append([]string{"--headless"}, command.Args...), 5*time.Minute
	command.Env = append(command.Env, "XDG_CONFIG_HOME="+home, "XDG_DATA_HOME="+home, "XDG_CACHE_HOME="+home)
	result, err := engine.Run(t.Context(), command)
	require.NoError(t, err)
	log := valueLine.ReplaceAllString(result.Messages(), "")
	log = strings.Join(strings.FieldsFunc(log, func(r rune) bool { return r == '\n' }), "\n")
	require.Zero(t, result.ExitCode, log)
	// The engine says this of each container of nodes while its script is not built.
	result.Problems = slices.DeleteFunc(result.Problems, func(p engine.Problem) bool {
		return slices.Contains(command.Env, "RESAVE=1") && strings.Contains(p.Line, "Failed to get property")
	})
	require.Len(t, result.Problems, len(expected), log)
	for i, want := range expected {
		assert.Contains(t, result.Problems[i].Line, want)
	}
	r := report{values: map[place]string{}}
	for _, m := range valueLine.FindAllStringSubmatch(result.Output, -1) {
		r.values[place{m[1], m[2], m[3], m[4], m[5]}] = m[6]
	}
	for _, m := range noteLine.FindAllStringSubmatch(result.Output, -1) {
		r.notes = append(r.notes, m[1])
	}
	for _, m := range staleLine.FindAllStringSubmatch(log, -1) {
		r.stale = append(r.stale, strings.Join(m[1:], " "))
	}
	require.Contains(t, r.notes, "finished", log)
	return r
}

// model returns the place, in the twin's files as they were written, whose value p must have.
func model(p place, edited bool) place {
	if edited && p.folder == "opened" {
		p.object = strings.NewReplacer("Edited", "Changed", "Cleared", "Zero").Replace(p.object)
	}
	renamed := map[string]string{
		"old.tscn": "base.tscn", "old_binary.scn": "base.tscn", "old_inheriting.tscn": "inheriting.tscn",
		"old.tres": "changed.tres", "old_binary.res": "changed.tres",
	}
	if file, ok := renamed[p.file]; ok {
		p.file = file
	}
	p.language, p.folder = "twin", "untouched"
	return p
}

var everyRow = append(allRows(true), allRows(false)...)

// twinLoses reports whether the engine itself may lose a script's value there when it saves. Go must not, except that
// a scene sets the engine's properties before any script's initialiser does.
func twinLoses(p place) bool {
	return slices.ContainsFunc(everyRow, func(r row) bool {
		return r.Name == p.property && (p.language == "twin" && r.TwinLoses || p.language == "script" && r.Engine)
	})
}

func (r report) compare(t *testing.T, first report, edited bool) {
	t.Helper()
	require.Len(t, r.values, len(first.values))
	var wrong []string
	for p, got := range r.values {
		want, ok := first.values[model(p, edited)]
		if p.property == "extra" { // A script's dynamic properties do not survive the editor, so the twin has none.
			want = first.values[p]
		}
		if !ok || (got != want && (!edited || !twinLoses(p))) {
			wrong = append(wrong, fmt.Sprintf("%v is %s, not %s", p, got, want))
		}
	}
	slices.Sort(wrong)
	assert.Zero(t, len(wrong), "the first are:\n%s", strings.Join(wrong[:min(len(wrong), 60)], "\n")) //nolint:testifylint // Empty would print all.
}

func TestEveryValueReachesTheGame(t *testing.T) {
	files.DependOn(t, "../../..")
	t.Setenv("GOWORK", "")
	godot, err := engine.Ensure(t.Context(), t.Output())
	require.NoError(t, err)
	p, err := project.Open(files.Dir(t, generate(t)))
	require.NoError(t, err)
	_, err = builder.Build(t.Context(), p, builder.Options{})
	require.NoError(t, err)
	game := func(args ...string) engine.Command {
		return engine.Command{Path: godot.Editor, Args: append([]string{"--path", p.Dir}, args...)}
	}

	first := play(t, game("--", "prepare"))
	t.Run("the files give Go what they give the twin", func(t *testing.T) {
		first.compare(t, first, false)
		for _, r := range allRows(true) {
			at := func(object string) string { return first.values[place{"go", "untouched", "all.tscn", object, r.Name}] }
			assert.NotEqual(t, at("UntouchedPlain"), at("ChangedPlain"), "%+v", r)
			if r.Zero != "" {
				assert.NotEqual(t, at("UntouchedPlain"), at("ZeroPlain"), "%+v", r)
			}
		}
		assert.Equal(t, "6", first.values[place{"go", "untouched", "all.tscn", "ChangedPlain", "extra"}])
	})
	stale := []string{
		"stale/outer.tscn gone_from_scene Plain", "stale/outer.tscn gone_from_override Heir", "stale/inner.tscn gone_from_inner Heir",
		"stale/item.tres gone_from_text Item", "stale/item.tres gone_from_part Item", "stale/item.res gone_from_binary Item", "stale/item.res padding Item",
	}
	t.Run("a debug library warns once of each value that it cannot load, and of no probe", func(t *testing.T) {
		assert.ElementsMatch(t, stale, first.stale)
	})

	editor := game("--editor")
	editor.Env = []string{"RESAVE=1"}
	moveScripts(t, p, "script", "later")
	session := play(t, editor, "Plain.greet: Plain is not a tool class")
	assert.Contains(t, files.Read(t, p.Dir, "script/unbuilt/all.tscn"), "unique_id=", "the editor saved it")
	moveScripts(t, p, "later", "script")
	t.Run("placeholders run no game code", func(t *testing.T) {
		assert.Equal(t, []string{
			"a tool sees 5 7 5 false and leaves 5", "containers [1, 5] [1] [1]", "placeholder 5 7 ",
			"new hello 9 hello 7 true", "game code: Heir OnNotification", "game code: Heir OnReady",
			"real [true, true, true] [false, false]", "finished",
		}, session.notes)
		assert.ElementsMatch(t, stale[:3], session.stale)
	})
	t.Run("the editor saves new names and no defaults", func(t *testing.T) {
		saved := files.ReadAll(t, p.Path("go/opened"))
		for _, name := range []string{"old.tscn", "old.tres"} {
			assert.NotRegexp(t, `Old[A-Z]\w+"[^\n]*\]\n|Array\[Old|\bold(er)?_\w+ =|rank`, regexp.MustCompile(`\[ext_resource.*`).ReplaceAllString(saved[name], ""), name)
			assert.Contains(t, saved[name], "hidden_value = 8")
		}
		for _, kind := range []string{"Plain", "Heir", "Virtual", "Single"} {
			assert.Regexp(t, `\[node name="Untouched`+kind+`"[^\n]*\]\n(script = .*\n)?\n`, saved["all.tscn"])
		}
		assert.Regexp(t, `\[node name="UntouchedPlain"[^\n]*\]\nscript = .*\n\n`, files.Read(t, p.Dir, "script/opened/all.tscn"))
		assert.NotRegexp(t, `\bold(er)?_\w+ =|rank`, files.Read(t, p.Dir, "script/opened/old.tscn"))
		assert.Regexp(t, `\[resource\]\n(\w+ = null\n)?$`, saved["untouched.tres"])
	})
	t.Run("run", func(t *testing.T) { play(t, game()).compare(t, first, true) })
	t.Run("export", func(t *testing.T) {
		program, err := exporter.Export(t.Context(), godot, p, exporter.Options{})
		require.NoError(t, err)
		exported := play(t, engine.Command{Path: program})
		exported.compare(t, first, true)
		assert.Empty(t, exported.stale)
		pack := files.Read(t, filepath.Dir(program), filepath.Base(program)+".pck")
		assert.False(t, strings.Contains(pack, "import (") || strings.Contains(pack, "gdbridge.gen.go"), "the pack has Go source")
	})
}
