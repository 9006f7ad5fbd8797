package gluegen_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
)

// These names were free in the first release.
func TestAClassKeepsNamesThatItsParentHasGained(t *testing.T) {
	p := newProject(t, map[string]string{"game.go": "package game\n" + importGodot + `
//gd:class
type Toggle struct {
	godot.Button

	GetButtonPressed string ` + "`gd:\"export\"`" + `
	Inset            int    ` + "`gd:\"export,set=SetOffsetLeft\"`" + `
}

func (t *Toggle) SetOffsetLeft(inset int) { t.Inset = inset }

//gd:method
func (t *Toggle) SetButtonPressed(times int) int { return times }

func (t *Toggle) DrawLineWithWidth() {}
`})
	glue, _ := p.generate()
	assert.Contains(t, glue[gluegen.GlueFile], `"set_button_pressed"`)
	p.compile()
}
