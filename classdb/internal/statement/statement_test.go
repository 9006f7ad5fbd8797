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

func makes(name string) Maker { return map[string]Maker{"Enemy": Own, "Node": Other}[name] }

func TestOnlyNewConstructs(t *testing.T) {
	for statement, want := range map[string]bool{
		`var e = Enemy.new()`:                                     true,
		`scene.instantiate().add_child(Enemy . new())`:            true,
		`Enemy.call(&"new")`:                                      true,
		`Enemy.new.call()`:                                        true,
		`load("res://boss.gd").new()`:                             true,
		`return new()`:                                            true,
		`Boss.new()`:                                              true,
		`Node.new().add_child(make())`:                            false,
		`Holder.new(scene.instantiate())`:                         false,
		`Holder.new(load("res://stats.tres"))`:                    false,
		`ClassDB.instantiate("Enemy")`:                            false,
		`EditorInterface.open_scene_from_path(finder.new().path)`: false,
		`renew(make_new("new"))`:                                  false,
		``:                                                        false,
	} {
		assert.Equal(t, want, Constructs(statement, 1, makes), statement)
	}
}

func TestACallableConstructsIfTheScriptMakesOneFromNew(t *testing.T) {
	for source, want := range map[string]bool{
		"make.call()\nvar make = Enemy.new":                      true,
		"makers[kind].callv([])\nvar makers = [Enemy.new, null]": true,
		"make.call()\nvar make = Callable(Enemy, &'new')":        true,
		"make.call()\nvar make = Node.new":                       false,
		"make.call()\nvar enemy = Enemy.new()":                   false,
		"make.call(scene.instantiate())\nvar make = Enemy.new":   false,
		"load(path)\nvar make = Enemy.new":                       false,
	} {
		assert.Equal(t, want, Constructs(source, 1, makes), source)
	}
}
