package statement

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAStatementEndsWhereItsBracketsClose(t *testing.T) {
	const source = "first()\nadd([  # (\n\t\")#\",\n\tA.new()])\nvar b = \\\r\n\tB.new()\nlast('\\'(')"
	for line, want := range map[int]string{
		1: "first()", 2: "add([  \t\")#\",\tA.new()])", 5: "var b = \tB.new()", 7: `last('\'(')`, 99: "",
	} {
		assert.Equal(t, want, At(source, line), "line %d", line)
	}
}

func TestOnlyNewConstructs(t *testing.T) {
	isOwn := func(name string) bool { return name == "Enemy" }
	isClass := func(name string) bool { return name == "Enemy" || name == "Node" }
	for statement, want := range map[string]bool{
		`var e = Enemy.new()`:                          true,
		`scene.instantiate().add_child(Enemy . new())`: true,
		`Enemy.call(&"new")`:                           true,
		`Enemy.new.call()`:                             true,
		`load("res://boss.gd").new()`:                  true,
		`return new()`:                                 true,
		`Boss.new()`:                                   true,
		`Node.new().add_child(make())`:                 false,
		`Holder.new(scene.instantiate())`:              false,
		`Holder.new(load("res://stats.tres"))`:         false,
		`ClassDB.instantiate("Enemy")`:                 false,
		`renew(make_new("new"))`:                       false,
		``:                                             false,
	} {
		assert.Equal(t, want, Constructs(statement, isOwn, isClass), statement)
	}
}
