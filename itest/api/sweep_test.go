package api

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestSweepOfEveryClassAndGetter(t *testing.T) {
	gdtest.AllowLeaks(t, "the engine keeps defaults that classes make on first use; the check at exit still applies")
	// The engine creates editor classes only while it runs as the editor, which the runner's pairing "editor-as-editor" does.
	asEditor := godot.Engine().IsEditorHint()
	var created, compared int
	for _, c := range api.Load().Classes {
		// A second object of a singleton's class would take the place of the first.
		if !c.Instantiable || c.EditorOnly() != asEditor || c.Singleton || templateLacks(c) || isUnswept(c, "") {
			continue
		}
		o := create(t, c)
		compared += compareGetters(t, c, o)
		free(t, c, o)
		created++
	}
	t.Logf("created %d classes and compared %d getters", created, compared)
	if asEditor {
		assert.Greater(t, created, 40)
	} else {
		assert.Greater(t, created, 700)
		assert.Greater(t, compared, 20_000)
	}
	assert.Greater(t, compared, 25*created)
}

func TestSweepOfEverySingleton(t *testing.T) {
	for _, s := range api.Load().Singletons {
		c := api.Load().Class(s.Type)
		get := func() *godot.Object {
			return reflect.ValueOf(singletons[s.Name]).Call(nil)[0].Interface().(godot.AnyObject).AsObject()
		}
		if c.EditorOnly() {
			gdtest.CaptureErrors(t, func() { assert.ErrorContains(t, panicOf(func() { get() }), s.Name, "outside the editor") })
			continue
		}
		o := get()
		require.Same(t, godot.Engine().GetSingleton(variant.StringName(s.Name)), o, s.Name)
		assert.True(t, o.IsClass(c.Name), s.Name)
		assert.Positive(t, compareGetters(t, c, o))
	}
}

// create does what godot.New does, without compiling it for a thousand types.
func create(t *testing.T, c *api.Class) *godot.Object {
	class, err := objects.ClassFor(reflect.TypeOf(classes[c.Name]).Elem())
	assert.NoError(t, err)
	o := (*godot.Object)(unsafe.Pointer(objects.New(class)))
	assert.True(t, o.IsClass(c.Name), c.Name) // The engine may choose a subclass.
	return o
}

func free(t *testing.T, c *api.Class, o *godot.Object) {
	if counted, ok := godot.Cast[godot.RefCounted](o); ok {
		owner := ref.Take(counted)
		owner.Release()
	} else {
		freeing(t, o.Free)
	}
	if godot.Alive(o) {
		ref.Collect() // A getter's result may refer back to it.
	}
	assert.False(t, godot.Alive(o), "%s outlived its release", c.Name)
}

// freeing runs fn, which frees nodes, on the main thread.
func freeing(t *testing.T, fn func()) {
	for _, entry := range gdtest.CaptureErrors(t, func() { onMain(t, fn) }) {
		assert.True(t, gdtest.Engine() == gdtest.ReleaseTemplate && strings.Contains(entry, releaseNoise), entry)
	}
}

func isUnswept(c *api.Class, member string) bool {
	for ; c != nil; c = c.Parent {
		if unswept[c.Name+member] != "" {
			return true
		}
	}
	return false
}

type getter struct {
	name      string
	generated reflect.Value
}

func gettersOf(c *api.Class) (all []getter) {
	hidden := map[string]bool{} // A call by name reaches only the most derived method of that name.
	for owner := c; owner != nil; owner = owner.Parent {
		for _, m := range owner.Methods {
			fn, ok := getters[owner.Name+"."+m.Name]
			if ok && !hidden[m.Name] && !isUnswept(c, "."+m.Name) {
				all = append(all, getter{m.Name, reflect.ValueOf(fn)})
			}
			hidden[m.Name] = true
		}
	}
	return all
}

// compareGetters calls each getter of o by name, through its generated method, and by name again, and returns how
// many there are. Hundreds of getters report an error on a fresh object, so the errors must agree as the results must.
// The first round uses up the errors that are reported only once, and shows which results change by themselves.
func compareGetters(t *testing.T, c *api.Class, o *godot.Object) int {
	all := gettersOf(c)
	round := func(call func(getter) variant.Variant) (results []variant.Variant, logged []string) {
		logged = gdtest.CaptureErrors(t, func() {
			onMain(t, func() {
				for _, g := range all {
					results = append(results, call(g))
				}
			})
		})
		return results, logged
	}
	byName := func(g getter) variant.Variant {
		result, err := o.Call(variant.StringName(g.name))
		assert.NoError(t, err)
		return result
	}
	before, _ := round(byName)
	typed, typedErrors := round(func(g getter) variant.Variant {
		receiver := reflect.NewAt(g.generated.Type().In(0).Elem(), unsafe.Pointer(o))
		return toVariant(g.generated.Call([]reflect.Value{receiver})[0])
	})
	after, dynamicErrors := round(byName)

	assert.Equal(t, dynamicErrors, typedErrors, c.Name)
	freeing(t, func() {
		for i, g := range all {
			if !agree(before[i], typed[i], after[i]) {
				t.Errorf("%s.%s is %v (%v), but %v (%v) by name", c.Name, g.name, typed[i], typed[i].Type(), after[i], after[i].Type())
			}
			if !before[i].Equal(after[i]) {
				freeNodes(before[i], typed[i], after[i])
			}
		}
	})
	return len(all)
}

// agree reports whether typed is the result that came before and after it. If those two differ, as a clock's
// readings or new objects do, it need only be of their type and class.
func agree(before, typed, after variant.Variant) bool {
	if before.Equal(after) {
		return typed.Equal(after) || typed.IsNil() && after.IsNil()
	}
	x, _ := variant.As[*godot.Object](typed)
	y, _ := variant.As[*godot.Object](after)
	return typed.Type() == after.Type() && wrapped.ClassName(x) == wrapped.ClassName(y)
}

// freeNodes frees what getters such as duplicate have made.
func freeNodes(results ...variant.Variant) {
	for _, result := range results {
		if node, _ := variant.As[*godot.Node](result); node != nil {
			node.Free()
		}
	}
}

func toVariant(result reflect.Value) variant.Variant {
	switch {
	case result.Kind() == reflect.Slice: // Always a typed array, where variant.New might choose a packed one.
		array := variant.NewArray()
		for _, element := range result.Seq2() {
			array.Append(element.Interface())
		}
		return variant.New(array)
	case result.Type() == reflect.TypeFor[error]():
		err, _ := result.Interface().(error)
		code, _ := errors.AsType[godot.Error](err)
		return variant.New(int64(code))
	}
	return variant.New(result.Interface())
}
