package gluegen

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/internal/naming"
)

func snake(name string) string { return naming.Snake(name) }

func upperSnake(name string) string { return strings.ToUpper(snake(name)) }

// title turns PROCESS_MODE_2D into "Process Mode 2d", as the inspector shows enum values.
func title(name string) string {
	parts := strings.Split(strings.ToLower(name), "_")
	for i, part := range parts {
		if runes := []rune(part); len(runes) > 0 {
			runes[0] = unicode.ToUpper(runes[0])
			parts[i] = string(runes)
		}
	}
	return strings.Join(parts, " ")
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

// suggest ends a message about an unknown word: the likely one, or else all of them.
func suggest(word string, known []string) string {
	known = slices.Sorted(slices.Values(known))
	best, least := "", 3
	for _, k := range known {
		if d := api.Distance(strings.ToLower(word), strings.ToLower(k)); d < least && d < len(word) {
			best, least = k, d
		}
	}
	if best != "" {
		return "did you mean " + best + "?"
	}
	if len(known) == 0 {
		return "remove it"
	}
	return "use one of: " + strings.Join(known, ", ")
}
