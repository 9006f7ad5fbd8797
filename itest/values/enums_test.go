package values

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Palette struct {
	godot.RefCounted

	Shades []Shade       `gd:"export"`
	Uses   map[Shade]int `gd:"property"`
}

//gd:enum
type Shade uint8

const (
	ShadeLight Shade = iota
	ShadeDark
)

//gd:method
func (p *Palette) Mix(shades variant.TypedArray[Shade], names map[string]Shade, sides []godot.Side) []Shade {
	return append(shades.ToSlice(), names["a"], Shade(len(sides)))
}

func TestATypedScriptPassesContainersOfEnums(t *testing.T) {
	script := gdtest.Instantiate(t, `
func run(p: Palette):
	var shades: Array[Palette.Shade] = [Palette.SHADE_DARK]
	var names: Dictionary[String, Palette.Shade] = {"a": Palette.SHADE_LIGHT}
	var uses: Dictionary[Palette.Shade, int] = {Palette.SHADE_DARK: 4}
	var sides: Array[Side] = [SIDE_TOP]
	var numbers: Array[int] = [1]
	p.mix(numbers, names, numbers)
	var mixed: Array[Palette.Shade] = Array(p.mix(shades, names, sides))
	p.shades = Array(mixed)
	p.uses = Dictionary(uses)
	var inferred := p.shades[0] + p.mix(shades, names, sides)[0]
	assert(inferred == 2)
`)
	p := godot.New[Palette]()
	gdtest.Call[any](t, script, "run", p)
	assert.Equal(t, []Shade{ShadeDark, ShadeLight, ShadeDark}, p.Shades)
	assert.Equal(t, map[Shade]int{ShadeDark: 4}, p.Uses)
}
