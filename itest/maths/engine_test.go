package maths_test

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
	"github.com/gdbridge/gdbridge/variant"
)

// Everything here goes through the engine's dynamic calls, so none of it runs the Go code under test.

func debugEngine() bool { return gdtest.Engine() != gdtest.ReleaseTemplate }

func plain(v variant.Variant, err error) (any, error) {
	switch {
	case err != nil:
		return nil, err
	case v.Type() == variant.TypePackedVector2Array:
		return variant.As[[]variant.Vector2](v)
	case v.Type() == variant.TypePackedVector3Array:
		return variant.As[[]variant.Vector3](v)
	}
	return v.Interface(), nil
}

func engineType(name string) variant.Type {
	return variant.New(reflect.Zero(mathsTypes[name]).Interface()).Type()
}

func engineCall(receiver any, name string, args []any) (any, error) {
	return plain(variant.New(receiver).Call(variant.StringName(name), args...))
}

func engineStatic(typeName, name string, args []any) (any, error) {
	return plain(variant.CallStatic(engineType(typeName), variant.StringName(name), args...))
}

func engineConstruct(typeName string, args []any) (any, error) {
	return plain(variant.Construct(engineType(typeName), args...))
}

func engineConstant(typeName, name string) (any, error) {
	return plain(variant.Constant(engineType(typeName), variant.StringName(name)))
}

func engineGet(receiver, key any) (any, error) { return plain(variant.New(receiver).Get(key)) }

func engineSet(receiver, key, value any) (any, error) {
	v := variant.New(receiver)
	err := v.Set(key, value)
	return plain(v, err)
}

var engineOperators = map[string]variant.Operator{
	"==": variant.OpEqual, "!=": variant.OpNotEqual, "not": variant.OpNot,
	"<": variant.OpLess, "<=": variant.OpLessEqual, ">": variant.OpGreater, ">=": variant.OpGreaterEqual,
	"+": variant.OpAdd, "-": variant.OpSubtract, "*": variant.OpMultiply, "/": variant.OpDivide, "%": variant.OpModule,
	"unary-": variant.OpNegate, "unary+": variant.OpPositive,
}

func engineOperator(name string, a, b any) (any, error) {
	op, ok := engineOperators[name]
	if !ok {
		return nil, fmt.Errorf("add %q to engineOperators", name)
	}
	return plain(variant.Evaluate(op, a, b))
}

func engineUtility(name string, args []any) (any, error) {
	inputs := strings.Split("abcdefgh", "")[:len(args)]
	expression := godot.New[godot.Expression]()
	if _, err := expression.Call("parse", name+"("+strings.Join(inputs, ",")+")", inputs); err != nil {
		return nil, err
	}
	return plain(expression.Call("execute", args))
}
