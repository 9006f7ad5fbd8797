package variant

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// ParseColor reads a hexadecimal code as ColorHTML does, or the name of a colour
// constant in any case, ignoring spaces, hyphens, underscores, full stops and
// apostrophes. It is Color(code) in a script.
func ParseColor(code string) (Color, error) {
	if c, ok := lookUpColor(code); ok {
		return c, nil
	}
	return Color{}, fmt.Errorf(`variant: %q is not a colour; pass a name such as "sky blue" or a code such as "#87ceeb"`, code)
}

// ColorFromString is ParseColor with a fallback in place of the error.
func ColorFromString(code string, fallback Color) Color {
	if c, ok := lookUpColor(code); ok {
		return c
	}
	return fallback
}

// ColorHTML reads RGB, RGBA, RRGGBB or RRGGBBAA in hexadecimal, with an
// optional leading #.
func ColorHTML(code string) (Color, error) {
	if c, ok := parseHexColor(code); ok {
		return c, nil
	}
	return Color{}, fmt.Errorf("variant: %q is not a colour code; pass 3, 4, 6 or 8 hexadecimal digits, with or without #", code)
}

// ColorHTMLIsValid reports whether ColorHTML accepts code.
func ColorHTMLIsValid(code string) bool {
	_, ok := parseHexColor(code)
	return ok
}

// ToHTML returns rrggbbaa in hexadecimal, with each component clamped to [0, 1].
func (c Color) ToHTML() string { return c.ToHTMLWith(true) }

// ToHTMLWith is ToHTML, but can leave out alpha.
func (c Color) ToHTMLWith(withAlpha bool) string {
	digits := func(x float32) int64 { return clampTo(quantize(x, math.MaxUint8), 0, math.MaxUint8) }
	code := fmt.Sprintf("%02x%02x%02x%02x", digits(c.R), digits(c.G), digits(c.B), digits(c.A))
	if !withAlpha {
		return code[:6]
	}
	return code
}

func parseHexColor(code string) (Color, bool) {
	code = strings.TrimPrefix(code, "#")
	n, err := strconv.ParseUint(code, 16, 32)
	if err != nil {
		return Color{}, false
	}
	switch packed := int64(n); len(code) {
	case 3:
		return unpackColor(packed<<4|0xf, 4), true
	case 4:
		return unpackColor(packed, 4), true
	case 6:
		return unpackColor(packed<<8|0xff, 8), true
	case 8:
		return unpackColor(packed, 8), true
	}
	return Color{}, false
}

func lookUpColor(code string) (Color, bool) {
	if c, ok := parseHexColor(code); ok {
		return c, true
	}
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(" -_.'", r) {
			return -1
		}
		return r
	}, strings.ToUpper(code))
	i, ok := slices.BinarySearchFunc(colorNames[:], name, func(c colorName, name string) int {
		return strings.Compare(c.name, name)
	})
	if !ok {
		return Color{}, false
	}
	return ColorHex(int64(colorNames[i].rgba)), true
}
