package twin

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
	"github.com/gdbridge/gdbridge/variant"
)

// The paths are functions of driver.gd, apart from those that start with go_, which Go takes itself.
var (
	// These give the member a new value.
	writes = strings.Fields(`set assign typed_assign call typed_call exact_call bound_method closure adopt signal_to_method
		signal_to_closure go_set go_call`)
	// These work on what it has.
	others = strings.Fields(`create announce halve clear_in_place duplicate save_text save_binary free pass_freed argument_count`)
)

type operation struct {
	path   string
	member int
	seed   int64 // Of the value.
}

// An outcome is what one twin made of an operation.
type outcome struct {
	had           string // The member's value before.
	result, after variant.Variant
	errors        string
}

type twins struct {
	driver       *godot.Object
	inGo, script *godot.Object
	debugEngine  bool
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func ask[T any](w *twins, function string, args ...any) T {
	return must(variant.As[T](must(w.driver.Call(variant.StringName(function), args...))))
}

func (w *twins) value(op operation) variant.Variant {
	return ask[variant.Variant](w, "make", op.member, op.seed)
}

func (w *twins) show(v variant.Variant, lenient ...string) string {
	return ask[string](w, "show", v, lenient)
}

func (w *twins) apply(op operation, subject *godot.Object) (o outcome) {
	property, x := variant.StringName(fmt.Sprint("value", op.member)), w.value(op)
	o.had = w.show(must(subject.Get(property)))
	var err error
	switch op.path {
	case "go_set":
		err = subject.Set(property, x)
	case "go_call":
		o.result, err = subject.Call(variant.StringName(fmt.Sprint("keep", op.member)), x)
	default:
		o.result = ask[variant.Variant](w, "path_"+op.path, subject, op.member, x)
	}
	o.after = must(subject.Get(property))
	if o.errors = ask[string](w, "take_errors"); err != nil {
		o.errors += err.Error()
	}
	return o
}

// step applies op to both twins. It returns the names of the differences that it met, or else what no name explains.
func (w *twins) step(op operation) (names []string, unexplained string) {
	c := comparison{w, op, goTypes[op.member], w.apply(op, w.inGo), w.apply(op, w.script)}
	names, ok := c.explain()
	if !ok {
		describe := func(o outcome) string {
			return fmt.Sprintf("had %s, gave %s, has %s; errors: %.200q", o.had, w.show(o.result), w.show(o.after), o.errors)
		}
		unexplained = fmt.Sprintf("%s on a %v with %s\n  Go       %s\n  GDScript %s", op.path, c.goType, w.show(w.value(op)), describe(c.inGo), describe(c.script))
	}
	ask[any](w, "take_errors") // Those of the comparison.
	// A release engine would follow a freed object's pointer in the script's next typed copy.
	if !ok || len(names) > 0 || op.path == "free" || op.path == "pass_freed" {
		ask[any](w, "reset", w.inGo, op.member)
		ask[any](w, "reset", w.script, op.member)
	}
	return names, unexplained
}

func setting(t *testing.T, name string, fallback uint64) uint64 {
	t.Helper()
	if os.Getenv(name) == "" {
		return fallback
	}
	n, err := strconv.ParseUint(os.Getenv(name), 10, 64)
	require.NoError(t, err, name)
	return n
}

func instantiate(t *testing.T, path string) *godot.Object {
	t.Helper()
	script, err := godot.Load[godot.GDScript](path)
	require.NoError(t, err)
	require.True(t, script.CanInstantiate(), "%s does not compile", path)
	return gdtest.Call[*godot.Object](t, script, "new")
}

// TestTwins does TWIN_OPERATIONS random operations, drawn from TWIN_SEED.
func TestTwins(t *testing.T) {
	met := compare(t, godot.New[Subject]().AsObject())
	listed := slices.DeleteFunc(listedDifferences(t), func(name string) bool { return name == absent[godot.OS().IsDebugBuild()] })
	assert.ElementsMatch(t, listed, met, "the rows of docs/differences.md, and the differences that occurred")
}

func TestTwinsWithAGoScript(t *testing.T) {
	assert.Subset(t, listedDifferences(t), compare(t, godot.New[Attached]().AsObject()))
}

// compare frees inGo, and returns the names of the differences that it met.
func compare(t *testing.T, inGo *godot.Object) []string {
	t.Helper()
	const batch = 500
	operations, seed := setting(t, "TWIN_OPERATIONS", 10_000), setting(t, "TWIN_SEED", 1)
	t.Log("TWIN_SEED", seed)
	random := rand.New(rand.NewPCG(seed, 0))
	w := &twins{
		driver: instantiate(t, "res://twin/driver.gd"), inGo: inGo, script: instantiate(t, "res://twin/subject.gen.gd"),
		debugEngine: godot.OS().IsDebugBuild(),
	}
	defer w.inGo.Free()
	defer w.script.Free()
	defer ask[any](w, "finish")

	for i := range goTypes {
		ask[any](w, "reset", w.inGo, i)
	}

	met, faults := map[string]int{}, map[[2]string]string{}
	for range operations / batch {
		gdtest.CaptureErrors(t, func() {
			require.NoError(t, godot.OnMain(func() {
				for range batch {
					paths := writes
					if random.IntN(4) == 0 {
						paths = others
					}
					op := operation{paths[random.IntN(len(paths))], random.IntN(len(goTypes)), random.Int64()}
					names, unexplained := w.step(op)
					for _, name := range names {
						met[name]++
					}
					if unexplained != "" {
						faults[[2]string{op.path, goTypes[op.member].String()}] = unexplained
					}
				}
			}))
		})
		gdtest.Frames(t, 1)
	}
	for _, fault := range slices.Sorted(maps.Values(faults)) {
		t.Error(fault)
	}
	t.Log(met)
	return slices.Collect(maps.Keys(met))
}

// listedDifferences returns the names in the last column of the manual's table.
func listedDifferences(t *testing.T) (names []string) {
	t.Helper()
	page, err := os.ReadFile("../../docs/differences.md")
	require.NoError(t, err)
	for _, row := range regexp.MustCompile("(?m)\\| `([a-z0-9-]+)` \\|\\s*$").FindAllSubmatch(page, -1) {
		names = append(names, string(row[1]))
	}
	return names
}
