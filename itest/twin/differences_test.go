package twin

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/variant"
)

// A comparison is the two outcomes of one operation. This file says how to know each named row of docs/differences.md in one.
type comparison struct {
	*twins

	op           operation
	goType       reflect.Type
	inGo, script outcome
}

// absent names the row that cannot occur, by whether the engine is a debug build.
var absent = map[bool]string{false: "set-reports", true: "refused-result"}

// same compares the values. A release engine reports no script's error, so only a debug engine's errors are compared.
func (c *comparison) same(lenient ...string) bool {
	return c.sameValues(lenient...) && (!c.debugEngine || (c.inGo.errors == "") == (c.script.errors == ""))
}

func (c *comparison) sameValues(lenient ...string) bool {
	failed := c.inGo.errors != "" && c.script.errors != ""
	return c.show(c.inGo.after, lenient...) == c.show(c.script.after, lenient...) &&
		(failed || c.show(c.inGo.result, lenient...) == c.show(c.script.result, lenient...))
}

// explain returns the rows that account for all that differs.
func (c *comparison) explain() (names []string, ok bool) {
	if c.same() {
		return nil, true
	}
	lenient := c.leniencies()
	if c.same(lenient...) {
		for i, name := range lenient {
			if !c.same(slices.Delete(slices.Clone(lenient), i, i+1)...) {
				names = append(names, name)
			}
		}
		return names, true
	}
	for _, row := range rows {
		if row.occurs(c) {
			return []string{row.name}, true
		}
	}
	return nil, false
}

// rows has those that change an operation's whole outcome.
var rows = []struct {
	name   string
	occurs func(*comparison) bool
}{
	{"range", (*comparison).outOfRange},
	{"nonsense", func(c *comparison) bool {
		return slices.Contains(writes, c.op.path) && c.refused() && ask[bool](c.twins, "is_nonsense", c.op.member, c.value(c.op))
	}},
	{"retyped", func(c *comparison) bool {
		lenient := c.leniencies()
		want := ask[variant.Variant](c.twins, "retyped", c.op.member, c.value(c.op))
		return slices.Contains(writes, c.op.path) && c.inGo.errors == "" && !want.IsNil() && c.unchanged(c.script) &&
			c.show(c.inGo.after, lenient...) == c.show(want, lenient...)
	}},
	{"set-reports", func(c *comparison) bool {
		return c.op.path == "set" && c.refused() && c.sameValues() && c.inGo.errors != ""
	}},
	{"refused-result", func(c *comparison) bool {
		return !c.debugEngine && slices.Contains(writes, c.op.path) && c.unchanged(c.inGo) && c.unchanged(c.script) &&
			(c.inGo.result.IsNil() || c.isZero(c.inGo.result)) && c.show(c.script.result) == c.show(c.firstValue())
	}},
	{"copy", func(c *comparison) bool {
		copied := c.goType.Kind() == reflect.Slice || c.goType.Kind() == reflect.Map ||
			c.inGo.after.Type() >= variant.TypePackedByteArray && c.goType != reflect.TypeFor[variant.Variant]()
		return c.op.path == "clear_in_place" && copied && c.inGo.errors == "" && c.unchanged(c.inGo)
	}},
	{"freed-argument", func(c *comparison) bool {
		return c.op.path == "pass_freed" && c.inGo.errors == "" && c.inGo.after.IsNil() && c.unchanged(c.script)
	}},
	{"zero-value", func(c *comparison) bool {
		return c.op.path == "create" && c.isZero(c.inGo.result)
	}},
}

// leniencies lists the rows that driver.gd's show can hide, of those that suit the operation.
func (c *comparison) leniencies() (names []string) {
	kind := c.goType.Kind()
	for name, suits := range map[string]bool{
		"float32":       kind == reflect.Float32,
		"key-order":     kind == reflect.Map,
		"freed-is-null": c.op.path == "free" || c.op.path == "pass_freed",
		"freed-keys":    c.op.path == "free" && kind == reflect.Map && c.goType.Key().Kind() == reflect.Pointer,
	} {
		if suits {
			names = append(names, name)
		}
	}
	return names
}

func (c *comparison) isZero(v variant.Variant) bool {
	return v.Equal(variant.New(reflect.Zero(c.goType).Interface()))
}

// firstValue returns what the member starts with in GDScript.
func (c *comparison) firstValue() variant.Variant {
	return ask[variant.Variant](c.twins, "path_create", c.twins.script, c.op.member, nil)
}

func (c *comparison) unchanged(o outcome) bool { return o.had == c.show(o.after) }

// refused reports whether Go left the member alone, and said so wherever the engine passes an error on.
func (c *comparison) refused() bool {
	return c.unchanged(c.inGo) && (c.inGo.errors != "" || c.op.path == "set" || !c.debugEngine)
}

func (c *comparison) outOfRange() bool {
	numbers := ask[[]any](c.twins, "numbers", c.value(c.op))
	return slices.Contains(writes, c.op.path) && slices.ContainsFunc(numbers, func(n any) bool {
		if !fits(c.goType, n) {
			return c.refused()
		}
		// Only a uint64 has room for such a float.
		f, _ := n.(float64)
		return f >= 1<<63 && strings.Contains(c.goType.String(), "uint64") && strings.Contains(c.show(c.inGo.after), fmt.Sprint(int64(uint64(f))))
	})
}

// fits reports whether each number type in t can hold n, an int64 or a float64.
func fits(t reflect.Type, n any) bool {
	zero := reflect.Zero(t)
	whole, isInt := n.(int64)
	f, _ := n.(float64)
	if !isInt {
		whole = int64(f)
	}
	inInt64 := isInt || f >= -(1<<63) && f < 1<<63
	switch {
	case t.Kind() == reflect.Slice:
		return fits(t.Elem(), n)
	case t.Kind() == reflect.Map:
		return fits(t.Key(), n) && fits(t.Elem(), n)
	case t.Kind() == reflect.Struct:
		return inInt64 || !strings.Contains(t.Name(), "int]")
	case zero.CanInt():
		return inInt64 && !zero.OverflowInt(whole)
	case t.Kind() == reflect.Uint64:
		return inInt64 || f > 0 && f < 1<<64
	case zero.CanUint():
		return inInt64 && !zero.OverflowUint(uint64(whole))
	case zero.CanFloat():
		return math.IsInf(f, 0) || !zero.OverflowFloat(f)
	}
	return true
}
