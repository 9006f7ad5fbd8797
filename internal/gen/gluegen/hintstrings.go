package gluegen

import (
	"errors"
	"fmt"
	"go/types"
	"math"
	"slices"
	"strconv"
	"strings"
)

var rangeWords = []string{"or_greater", "or_less", "exp", "radians_as_degrees", "degrees", "prefer_slider", "hide_control", "hide_slider"}

// formatRange reads MIN:MAX[:STEP][:WORD...][:suffix=UNIT].
func formatRange(parts []string) (string, error) {
	var numbers []float64
	var out []string
	for _, part := range parts[:min(len(parts), 3)] {
		n, err := strconv.ParseFloat(part, 64)
		if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
			break
		}
		text := strconv.FormatFloat(n, 'f', -1, 64)
		if !strings.Contains(text, ".") {
			text += ".0" // as GDScript writes it
		}
		numbers, out = append(numbers, n), append(out, text)
	}
	switch {
	case len(numbers) < 2:
		return "", errors.New("it starts with two or three numbers; write range=MIN:MAX or range=MIN:MAX:STEP")
	case numbers[0] > numbers[1]:
		return "", errors.New("the minimum is above the maximum; swap them")
	case len(numbers) == 3 && numbers[2] < 0:
		return "", errors.New("the step is negative; make it positive")
	}
	for _, part := range parts[len(numbers):] {
		if unit, ok := strings.CutPrefix(part, "suffix="); ok {
			part = "suffix:" + unit
		} else if !slices.Contains(rangeWords, part) {
			return "", fmt.Errorf("unknown word %q; %s", part, suggest(part, append([]string{"suffix=UNIT"}, rangeWords...)))
		}
		out = append(out, part)
	}
	return strings.Join(out, ","), nil
}

// formatChoices reads NAME[=VALUE]:NAME[=VALUE]...
func formatChoices(parts []string) (string, error) {
	for i, part := range parts {
		name, value, numbered := strings.Cut(part, "=")
		if name == "" || strings.ContainsAny(name, ",:") {
			return "", fmt.Errorf("%q cannot be a choice; give it a name without commas or colons", part)
		}
		if !numbered {
			continue
		}
		n, err := strconv.ParseInt(value, 0, 64)
		if err != nil {
			return "", fmt.Errorf("the value of %s is not an integer; write, for example, %[1]s=4", name)
		}
		parts[i] = fmt.Sprintf("%s:%d", name, n)
	}
	return strings.Join(parts, ","), nil
}

func formatWords(known ...string) func([]string) (string, error) {
	return func(parts []string) (string, error) {
		for _, part := range parts {
			if !slices.Contains(known, part) {
				return "", fmt.Errorf("unknown word %q; %s", part, suggest(part, known))
			}
		}
		return strings.Join(parts, ","), nil
	}
}

// formatButton reads TEXT[:ICON].
func formatButton(parts []string) (string, error) {
	if len(parts) > 2 || strings.Contains(parts[0], ",") {
		return "", errors.New("write the text, without commas, and optionally a colon and an editor icon's name")
	}
	return strings.Join(parts, ","), nil
}

// choicesFromConstants serves a bare enum or flags option from the constants of the field's type or element type.
func (g *generator) choicesFromConstants(f field, flags bool) (string, error) {
	t := f.Type()
	if slice, ok := t.Underlying().(*types.Slice); ok {
		t = slice.Elem()
	} else if args := typeArgs(t); args.Len() == 1 {
		t = args.At(0)
	}
	var values []constant
	if e := g.enumOf(t); e != nil {
		values = e.values
	} else if basic, ok := t.Underlying().(*types.Basic); ok && basic.Info()&types.IsInteger != 0 && typeName(t) != nil {
		values = g.constantsOf(typeName(t))
	}
	if len(values) == 0 {
		return "", fmt.Errorf("%s has no integer constants to offer; list the choices after =, divided by colons", display(t))
	}
	return choices(values, flags), nil
}

func choices(values []constant, flags bool) string {
	var parts []string
	for _, v := range values {
		if !flags || v.value != 0 { // a check box for no bits could never be cleared
			parts = append(parts, fmt.Sprintf("%s:%d", v.label, v.value))
		}
	}
	return strings.Join(parts, ",")
}
