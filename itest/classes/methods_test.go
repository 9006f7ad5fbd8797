package classes

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Calculator struct {
	godot.RefCounted

	Calls int   `gd:"property"`
	Small uint8 `gd:"property"`
}

//gd:enum
type Rounding int8

const (
	RoundingDown Rounding = iota - 1
	RoundingNearest
	RoundingUp
	numRoundings // unexported, so hidden from scripts
)

//gd:enum flags name=Features
type Feature uint16

const (
	FeatureNone Feature = 0
	FeatureTape Feature = 1
	FeatureSine Feature = 4
)

//gd:const
const (
	MaxDigits = 12
	Smallest  = -1 << 63
)

//gd:method
func (c *Calculator) Add(a, b int64) int64 { c.Calls++; return a + b }

//gd:method
func (c *Calculator) Narrow(small int8, bytes []uint16, ratio float32) int8 {
	c.Calls++
	return small + int8(len(bytes)) + int8(ratio)
}

//gd:method
func (c *Calculator) Huge() uint64 { return 1 << 63 }

//gd:method
//gd:default by=variant.Vector2{X: 1, Y: MaxDigits}
//gd:default how=RoundingUp
//gd:default node=nil
func (c *Calculator) Describe(label string, by variant.Vector2, how Rounding, node *godot.Node) string {
	return fmt.Sprintln(label, by.X, by.Y, how, node == nil)
}

//gd:method
//gd:default list=variant.NewArray()
func (c *Calculator) Push(list variant.Array) int {
	list.Append(1)
	return list.Len()
}

//gd:method
func (c *Calculator) Sum(first int, rest ...uint8) int {
	c.Calls++
	for _, n := range rest {
		first += int(n)
	}
	return first
}

//gd:method
func (c *Calculator) Show(values ...any) string { return fmt.Sprintf("%#v", values) }

//gd:method
func (c *Calculator) Check(kind string) error {
	return map[string]error{"code": fmt.Errorf("wrapped: %w", godot.ErrBusy), "other": errors.New("no code")}[kind]
}

//gd:method
func (c *Calculator) Divide(a, b int) (int, error) {
	if b == 0 {
		return -1, errors.New("cannot divide by zero")
	}
	return a / b, nil
}

//gd:method name=class_of
func (c *Calculator) classOf(node *godot.Node2D) string {
	if node == nil {
		return "nil"
	}
	return node.GetClass()
}

//gd:method
func (c *Calculator) Anonymous() *godot.Object { return &godot.New[godot.Resource]().Object }

//gd:method
func (c *Calculator) Recurse(script *godot.Object, depth int) (int, error) {
	result, err := script.Call("bounce", c, depth)
	if err != nil {
		return 0, err
	}
	return variant.As[int](result)
}

//gd:static name=make
//gd:default calls=3
func newCalculator(calls int) *Calculator {
	c := godot.New[Calculator]()
	c.Calls = calls
	return c
}

func TestBadCallsAreCallErrorsAndDoNotRun(t *testing.T) {
	c := godot.New[Calculator]()
	timer := gdtest.Add(t, godot.New[godot.Timer]())
	for name, bad := range map[string]struct {
		method variant.StringName
		args   []any
		want   string
	}{
		"too few":             {"add", []any{1}, "too few"},
		"too many":            {"add", []any{1, 2, 3}, "too many"},
		"wrong type":          {"add", []any{1, "two"}, "argument 2"},
		"null for a number":   {"add", []any{nil, 1}, "argument 1"},
		"wrong class":         {"class_of", []any{timer}, "argument 1"},
		"too few for vararg":  {"sum", nil, "too few"},
		"wrong type in rest":  {"sum", []any{1, 2, "three"}, "argument 3"},
		"too few for default": {"describe", nil, "too few"},
	} {
		t.Run(name, func(t *testing.T) {
			gdtest.CaptureErrors(t, func() {
				_, err := c.Call(bad.method, bad.args...)
				assert.ErrorContains(t, err, bad.want)
			})
		})
	}
	assert.Zero(t, c.Calls)
}

func TestNumbersThatDoNotFitAreErrors(t *testing.T) {
	c := godot.New[Calculator]()
	for want, args := range map[string][]any{
		"argument small": {128, variant.NewArray(), 0},
		"argument bytes": {0, variant.NewArray(1, 65536), 0},
		"argument ratio": {0, variant.NewArray(), 1e300},
	} {
		gdtest.ExpectError(t, "Calculator.narrow: "+want, func() {
			_, err := c.Call("narrow", args...)
			assert.Error(t, err)
		})
	}
	assert.Zero(t, c.Calls)
	assert.EqualValues(t, math.MinInt64, gdtest.Call[int64](t, c, "huge"), "a uint64 crosses as its bit pattern")

	c.Small = 7
	gdtest.ExpectError(t, "Calculator.small", func() { require.Error(t, c.Set("small", 256)) })
	assert.EqualValues(t, 7, c.Small)
}

func TestTypedCallsDoNotAllocate(t *testing.T) {
	c := godot.New[Calculator]()
	script := gdtest.Instantiate(t, `extends RefCounted
func run(c: Calculator, n: int) -> void:
	var untyped: Variant = c
	for i: int in n:
		c.add(i, 1)
		untyped.add(i, 1)
		c.small = c.small`)
	allocs := func(n int) float64 {
		return testing.AllocsPerRun(3, func() { gdtest.Call[any](t, script, "run", c, n) })
	}
	assert.Less(t, allocs(2000), allocs(1)+100)
	assert.Equal(t, 2*4*2001, c.Calls)
}
