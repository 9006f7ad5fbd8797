package maths_test

import (
	"math"
	"math/rand/v2"
	"reflect"

	"github.com/gdbridge/gdbridge/variant"
)

// A style says what kind of numbers one set of arguments is made of.
type style int

const (
	random  style = iota // anything in ±4
	grid                 // halves in ±2, so that zeros, ties, touching borders and singular matrices are common
	related              // arguments that repeat, oppose, scale or nearly equal earlier ones
	wide                 // sizes from 1e-7 to 1e7
	extreme              // with NaN, infinities, and sizes that overflow or underflow
	styles
)

func (s style) String() string { return [...]string{"random", "grid", "related", "wide", "extreme"}[s] }

// source draws the arguments of one call.
type source struct {
	*rand.Rand
	style   style
	earlier []any
}

func pick[T any](s *source, from ...T) T { return from[s.IntN(len(from))] }

func (s *source) between(lo, hi float64) float64 { return lo + (hi-lo)*s.Float64() }

func (s *source) float() float64 {
	switch {
	case s.style == grid:
		return float64(pick(s, 0, s.IntN(9)-4, s.IntN(9)-4)) / 2
	case s.style == wide:
		return s.between(-1, 1) * math.Pow10(s.IntN(15)-7)
	case s.style == extreme && s.IntN(3) == 0:
		return pick(s, math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), 1e-30, -1e-42, 1e20, -3e38, 1<<31)
	}
	return s.between(-4, 4)
}

func (s *source) int() int64 {
	switch {
	case s.style == grid:
		return s.Int64N(7) - 3
	case s.style == wide:
		return s.Int64N(2e6) - 1e6
	case s.style == extreme && s.IntN(3) == 0:
		return pick[int64](s, math.MinInt32, math.MaxInt32, 1<<30, -1, 0)
	}
	return s.Int64N(200) - 100
}

// value draws any value of an engine type.
func (s *source) value(typeName string) any {
	switch typeName {
	case "bool":
		return s.IntN(2) == 0
	case "int":
		return s.int()
	case "float":
		return s.float()
	case "PackedVector2Array":
		return []variant.Vector2{draw[variant.Vector2](s), draw[variant.Vector2](s)}[:s.IntN(3)]
	case "PackedVector3Array":
		return []variant.Vector3{draw[variant.Vector3](s), draw[variant.Vector3](s)}[:s.IntN(3)]
	}
	v := reflect.New(mathsTypes[typeName]).Elem()
	s.fill(v)
	return v.Interface()
}

func draw[T any](s *source) (v T) {
	s.fill(reflect.ValueOf(&v).Elem())
	return v
}

func (s *source) fill(v reflect.Value) {
	if s.style == grid && s.IntN(12) == 0 {
		return
	}
	if s.style == related && s.IntN(5) > 0 && s.relate(v) {
		return
	}
	for _, n := range numbers(v) {
		if n.CanInt() {
			n.SetInt(s.int())
		} else {
			n.SetFloat(s.float())
		}
	}
}

// relate derives v from an earlier argument of its type, if there is one.
func (s *source) relate(v reflect.Value) bool {
	for _, i := range s.Perm(len(s.earlier)) {
		if earlier := reflect.ValueOf(s.earlier[i]); earlier.Type() == v.Type() {
			v.Set(earlier)
			all, factor := numbers(v), pick(s, 1, 1, -1, 2, 1.000003, 1.00003)
			if s.IntN(2) == 0 {
				all = []reflect.Value{pick(s, all...)}
			}
			for _, n := range all {
				if n.CanInt() {
					n.SetInt(n.Int() * int64(factor))
				} else {
					n.SetFloat(n.Float() * factor)
				}
			}
			return true
		}
	}
	return false
}

// numbers lists the numbers in a value, in memory order.
func numbers(v reflect.Value) (all []reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			all = append(all, numbers(v.Field(i))...)
		}
	case reflect.Array, reflect.Slice:
		for i := range v.Len() {
			all = append(all, numbers(v.Index(i))...)
		}
	case reflect.Float32, reflect.Float64, reflect.Int32, reflect.Int64:
		all = append(all, v)
	}
	return all
}
