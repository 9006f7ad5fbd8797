package gluegen

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// LoadFlags are the tool's, with which the engine's classes come from the build cache. Package builder imports this one,
// so the external tests set them.
var LoadFlags []string

// bench runs the generator on one file after another, without the go command.
type bench struct {
	dir      string
	fset     *token.FileSet
	compiled compiled
	exports  types.Importer
}

func newBench(f *testing.F) *bench {
	f.Helper()
	all, err := compile(f.Context(), Config{Dir: ".", BuildFlags: LoadFlags}, classdbPackage)
	require.NoError(f, err)
	b := &bench{dir: f.TempDir(), fset: token.NewFileSet(), compiled: all}
	b.exports = importer.ForCompiler(b.fset, "gc", (&generator{compiled: all}).openExport)
	for _, path := range []string{classdbPackage, api.GodotPackage} {
		_, err := b.exports.Import(path)
		require.NoError(f, err)
	}
	api.Load()
	return b
}

// check requires that the declarations give either mistakes with their places, or glue that compiles.
// It reports which.
func (b *bench) check(t *testing.T, declarations string) (accepted bool) {
	t.Helper()
	path := filepath.Join(b.dir, "a.go")
	text := "package game\nimport (\n\"" + api.GodotPackage + "\"\n\"" + classdbPackage + "\"\n\"" + api.Module + "/variant\"\n)\n" +
		"var _ *classdb.Call\nvar _ variant.Color\n" + declarations
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	g := newGenerator(Config{Dir: b.dir}, nil)
	g.fset, g.compiled, g.exports = b.fset, b.compiled, b.exports
	g.check(&packages.Package{
		ID: "game", PkgPath: "game", Name: "game", Dir: b.dir, GoFiles: []string{path}, Imports: b.compiled, Module: &packages.Module{Main: true},
	})
	if len(g.diagnostics) == 0 {
		g.readPackage(g.sources[0])
		g.checkClassNames()
	}
	for _, d := range g.diagnostics {
		require.Equal(t, path, d.Pos.Filename, d.Message)
		require.NotEmpty(t, d.Message)
	}
	if len(g.diagnostics) > 0 {
		return false
	}
	result, err := g.result(g.plan(), nil)
	require.NoError(t, err)
	require.NotEmpty(t, result.Files)
	files := slices.Clone(g.sources[0].files)
	for _, glue := range result.Files {
		var file *ast.File
		file, err = parser.ParseFile(b.fset, glue.Path, glue.Content, parser.SkipObjectResolution)
		require.NoError(t, err)
		files = append(files, file)
	}
	_, err = (&types.Config{Importer: b.exports}).Check("game", b.fset, files, nil)
	require.NoError(t, err, "%s", result.Files[0].Content)
	return true
}

var fieldTypes = []string{
	"int", "float64", "string", "[]int", "[]string", "map[string]int", "variant.Color", "variant.NodePath", "variant.Callable",
	"*godot.Node", "*godot.Texture2D", "godot.Signal2[int, string]", "Mood", "func()",
}

func FuzzTag(f *testing.F) {
	b := newBench(f)
	class := func(fieldType, tag string) string {
		return "type Mood int\nconst Calm Mood = 1\n//gd:class tool\ntype A struct {\ngodot.Node\nField " + fieldType + " " +
			strconv.Quote("gd:"+strconv.Quote(tag)) + "\n}\nfunc (*A) Get() int { return 0 }\nfunc (*A) Put(int) {}\n"
	}
	good := map[string]string{
		"export,range=0:1e3:0.5:or_greater:suffix='m/s'": "float64", "export,enum=A:'B c'=0x4,group=G:g_": "int", "export,flags": "Mood",
		"export,file=*.png:*.jpg,name=path": "[]string", "export,placeholder='it''s: x, y'": "string", "storage": "map[string]int",
		"export,tool_button=Go:Play": "variant.Callable", "node='%A/B',optional": "*godot.Node", "signal,args=a:b": "godot.Signal2[int, string]",
		"export,hint=range,hint_string='1,2',usage=storage:editor": "int", "export,set=Put,category=C": "int", "-": "func()",
	}
	for _, tag := range slices.Sorted(maps.Keys(good)) {
		f.Add(uint8(slices.Index(fieldTypes, good[tag])), tag)
	}
	for _, bad := range []string{"", "export,'", "export,range=1", "export,enum==", "export,tool_button=:", "signal,args=:", "export,group=::"} {
		f.Add(uint8(0), bad)
	}
	f.Fuzz(func(t *testing.T, kind uint8, tag string) {
		fieldType := fieldTypes[int(kind)%len(fieldTypes)]
		accepted := b.check(t, class(fieldType, tag))
		require.True(t, accepted || good[tag] != fieldType, "a good tag is refused")
	})
}

// directiveSites has a %s wherever a directive can stand.
var directiveSites = strings.Split(`%s
type B struct{ godot.Node }

//gd:class
type A struct{ godot.Node }

%s
type Mood int

const Calm Mood = 1

%s
const Limit = 3

%s
func (*A) Plain(n int) {}

//gd:method
%s
func (*A) Move(to variant.Vector2, by float64) {}

%s
func Make() *A { return nil }
`, "%s")

func FuzzDirective(f *testing.F) {
	b := newBench(f)
	good := map[string]uint8{
		"class name=C icon='res://a b.svg' tool": 0, "enum A flags name=M": 1, "const A": 2, "method name=p": 3,
		"rpc any_peer call_local reliable channel=2": 3, "ignore": 3, "default by=float64(Limit) / 2": 4, "static A name=make": 5,
	}
	for _, text := range slices.Sorted(maps.Keys(good)) {
		f.Add(good[text], text)
	}
	for _, bad := range []string{"", " class", "class name='", "default by=", "default by=1 // x", "default by=func() float64 { return 1 }()", "rpc channel=-1"} {
		f.Add(uint8(4), bad)
	}
	f.Fuzz(func(t *testing.T, site uint8, text string) {
		if strings.ContainsAny(text, "\n\r") {
			return
		}
		at := 1 + int(site)%(len(directiveSites)-1)
		accepted := b.check(t, strings.Join(directiveSites[:at], "//")+"//gd:"+text+strings.Join(directiveSites[at:], "//"))
		if words := strings.Fields(text); accepted {
			require.NotEmpty(t, words)
			require.Contains(t, places, words[0], "an unknown directive is passed over")
		} else if goodSite, ok := good[text]; ok {
			require.NotEqual(t, goodSite, site, "a good directive is refused")
		}
	})
}

// Whatever parses means the same when it is written again with every part in quotes.
func FuzzOptions(f *testing.F) {
	for _, seed := range []string{"", "a,b=1", " b='x,y':z''w , a=", "a=':'::''''", "c", "a,a", "b='"} {
		f.Add(seed)
	}
	known := map[string]need{"a": mayHaveValue, "b": needsValue, "c": noValue}
	f.Fuzz(func(t *testing.T, text string) {
		opts, err := parseOptions(text, ",", known)
		if err != nil {
			require.Contains(t, err.Error(), "; ", "the cure follows the cause")
			return
		}
		var again []string
		for key, o := range opts {
			parts := o.list()
			require.Equal(t, o.text(), strings.Join(parts, ":"))
			for i, part := range parts {
				parts[i] = "'" + strings.ReplaceAll(part, "'", "''") + "'"
			}
			if o.hasValue {
				key += "=" + strings.Join(parts, ":")
			}
			again = append(again, key)
		}
		reread, err := parseOptions(strings.Join(again, " "), " \t", known)
		require.NoError(t, err)
		require.Len(t, reread, len(opts))
		for key, o := range opts {
			require.Equal(t, o.list(), reread[key].list())
		}
	})
}

// The engine, which splits a hint at its commas, must find the numbers and choices that the tag gave.
func FuzzHintString(f *testing.F) {
	for _, seed := range []string{"0:10", "-1e-3:0x1p4:.5:exp:suffix=m", "1:0", "inf:1", "A:B=0b11:C=-2", "A=1=2", "a,b", ":"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parts := strings.Split(text, ":")
		if hint, err := formatRange(slices.Clone(parts)); err == nil {
			fields := strings.Split(hint, ",")
			require.GreaterOrEqual(t, len(fields), len(parts))
			for i, part := range parts[:min(3, len(parts))] {
				if want, err := strconv.ParseFloat(part, 64); err == nil {
					require.Regexp(t, `^-?\d+\.\d+$`, fields[i])
					got, _ := strconv.ParseFloat(fields[i], 64)
					require.Equal(t, want, got)
				}
			}
		}
		if hint, err := formatChoices(slices.Clone(parts)); err == nil {
			fields := strings.Split(hint, ",")
			require.Len(t, fields, len(parts))
			for i, field := range fields {
				name, number, numbered := strings.Cut(field, ":")
				wantName, value, _ := strings.Cut(parts[i], "=")
				require.Equal(t, wantName, name)
				if numbered {
					want, _ := strconv.ParseInt(value, 0, 64)
					require.Equal(t, strconv.FormatInt(want, 10), number)
				}
			}
		}
	})
}
