package compat

import (
	"go/types"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

func TestAPI(t *testing.T) {
	public, err := loadPublic(t.Context(), today.dir)
	require.NoError(t, err)
	eachRelease(t, func(t *testing.T, r release) {
		released, err := readFacts(r.path(apiFile))
		require.NoError(t, err)
		broken, err := apiBroken(released, public)
		require.NoError(t, err)
		assertNothingBroken(t, broken)

		if r != releases[0] {
			return
		}
		t.Run("can fail", func(t *testing.T) {
			maps.Copy(released, Facts{
				"godot.Node Vanish":     "func()",
				"interop/godotgo.Alive": "func()",
				"wrapped.Wrapped Gone":  "field int",
			})
			more, err := apiBroken(released, public)
			require.NoError(t, err)
			assert.Subset(t, more, []string{"godot.Node Vanish: removed", "wrapped.Wrapped Gone: removed"})
			assert.Contains(t, strings.Join(more, "\n"), "interop/godotgo.Alive: was func(), is func(github.com/godot-go/")
		})
	})
}

// sample type-checks a package variant. Text before a line of dashes is the package internal/NAME, which it imports as in.
func sample(t *testing.T, name, source string) []*types.Package {
	t.Helper()
	internal, public, ok := strings.Cut(source, "---")
	if !ok {
		internal, public = "", source
	}
	internalPath := module + "/internal/" + name
	dir := files.Dir(t, files.Tree{
		"in/a.go":      "package in\n" + internal,
		"variant/a.go": "package variant\nimport in \"" + internalPath + "\"\nfunc Kept() {}\n" + public,
	})
	in, err := loadDeclarations(filepath.Join(dir, "in"), internalPath, importer{})
	require.NoError(t, err)
	p, err := loadDeclarations(filepath.Join(dir, "variant"), module+"/variant", importer{internalPath: in})
	require.NoError(t, err)
	return []*types.Package{p}
}

func changes(t *testing.T, before, after string) []string {
	t.Helper()
	released, err := describeAPI(sample(t, "old", before), nil)
	require.NoError(t, err)
	broken, err := apiBroken(released, sample(t, "moved", after))
	require.NoError(t, err)
	return broken
}

func TestIncompatibleChangesAreFound(t *testing.T) {
	const family = "type A struct{}; func (*A) M() {}; type B struct{ A }; type C struct{ B };"
	for _, c := range []struct{ before, after, want string }{
		{"func F() {}", "", "F: removed"},
		{"func F(int) {}", "func F(int64) {}", "F: was func(int), is func(int64)"},
		{"func F([]int) {}", "func F(...int) {}", "F: was func([]int), is func(...int)"},
		{"func F() {}", "func F() error", "F: was func(), is func() (error)"},
		{"func F[T any](T) {}", "func F[T comparable](T) {}", "F: was func[interface{}]($0), is func[comparable]($0)"},
		{"const C = 1", "const C = 2", "C: was const untyped int = 1, is const untyped int = 2"},
		{"var V chan int", "var V <-chan int", "V: was var chan int, is var <-chan int"},
		{"type T int", "type T int32", "T: was type int, is type int32"},
		{"type T = []int", "type T = []uint", "T: was alias of []int, is alias of []uint"},
		{"type T struct{ F int; x int }", "", "T: removed"},
		{"type T struct{ F int; x int }", "type T struct{ x int }", "T F: removed"},
		{"type T struct{ x int }", "type T struct{ x []int }", "T (comparable): removed"},
		{"type T struct{ X, Y int }", "type T struct{ Y, X int }", "T (unkeyed literal): was struct{X int; Y int}, is struct{Y int; X int}"},
		{"type T int; func (T) M() {}", "type T int; func (*T) M() {}", "T M on a value: removed"},
		{"type I interface{ A() }", "type I interface{ A(); B() }", "I: was type interface{A func()}, is type interface{A func(); B func()}"},
		{"type I interface{ i() }; type T int; func (T) i() {}", "type I interface{ i() }; type T int", "T (implements variant.I): removed"},
		{"type A int; type B int", "type A int; type B = A", "B: was type int, is alias of variant.A"},
		{family, strings.Replace(family, "M()", "N()", 1), "A M: removed"},
		{family, family + "func (*B) M(int) {}", "B M: was func(), is func(int)"},
		{"type W struct{}; func (*W) M() {} --- type T = in.W", "type W struct{} --- type T = in.W", "T M: removed"},
		{"type W struct{ F int; x int } --- type T in.W", "type W struct{ x int } --- type T in.W", "T F: removed"},
		{"type W int; func (W) M() {} --- func F() in.W", "type W int; func (W) M(int) {} --- func F() in.W", "F#1 M: was func(), is func(int)"},
		{"type n interface{ int | uint }; func F[T n]() {}", "type n interface{ int }; func F[T n]() {}", "F#1: was type interface{int | uint}, is type interface{int}"},
	} {
		assert.Equal(t, []string{"variant." + c.want}, changes(t, c.before, c.after), c.before)
	}
}

func TestCompatibleChangesPass(t *testing.T) {
	const wrapped = "type W struct{ x int }; func (*W) M() *W --- type T = in.W; type U struct{ T }; func F(*in.W) {}"
	for _, c := range [][2]string{
		{"", "func F() {}"},
		{"func F[T any](a T, b byte) (c any)", "func F[U interface{}](x U, y uint8) interface{}"},
		{"type T struct{ x int }", "type T struct{ F, y int }; func (T) M() {}"},
		{"type T int; func (*T) M() {}", "type T int; func (T) M() {}"},
		{"type I interface{ i() }", "type I interface{ j(); M() }"},
		{"type A struct{}; type B struct{ A }; func (*B) M() {}", "type A struct{}; type B struct{ A }; func (*A) M() {}"},
		{wrapped, wrapped},
		{wrapped, strings.ReplaceAll(wrapped, "W", "Renamed") + "; type Another = T"},
		{"type T[E any] struct{ F E }; func F(T[int])", "type G[E any] struct{ F E } --- type T[E any] = in.G[E]; func F(T[int])"},
		{"type a struct{ Next *a }; func F() a", "type b struct{ Next *b }; func (b) M() {}; func F() b"},
	} {
		assert.Empty(t, changes(t, c[0], c[1]), c[1])
	}
}

func TestAnAPIThatDoesNotTypeCheckIsRefused(t *testing.T) {
	_, err := describeAPI(sample(t, "old", "func F(Unknown) {}"), nil)
	assert.ErrorContains(t, err, "variant.F could not be type-checked")
}
