// Package naming has the rules by which a Go name becomes an engine name. The generator, the runtime and the editor share them.
package naming

import (
	"slices"
	"strings"
	"unicode"
)

// Snake returns the engine's name for a Go member: MaxHP is max_hp.
func Snake(name string) string { return strings.ToLower(strings.Join(Words(name), "_")) }

// Words splits a Go name: MaxHP is Max and HP, HTTPServer is HTTP and Server, Sprite2D is Sprite and 2D.
func Words(name string) []string {
	var all []string
	for part := range strings.SplitSeq(name, "_") {
		runes, start := []rune(part), 0
		for i := 1; i < len(runes); i++ {
			if startsWord(runes, i) {
				all, start = append(all, string(runes[start:i])), i
			}
		}
		if len(runes) > 0 {
			all = append(all, string(runes[start:]))
		}
	}
	return all
}

func startsWord(runes []rune, i int) bool {
	at := func(i int) rune {
		if i < len(runes) {
			return runes[i]
		}
		return 0
	}
	dimension := func(i int) bool { return (at(i) == '2' || at(i) == '3') && at(i+1) == 'D' && !unicode.IsLower(at(i+2)) }
	switch {
	case dimension(i):
		return true
	case !unicode.IsUpper(runes[i]) || dimension(i-1):
		return false
	case !unicode.IsUpper(runes[i-1]):
		return true
	}
	plural := at(i+1) == 's' && !unicode.IsLower(at(i+2)) // as in IDs
	return unicode.IsLower(at(i+1)) && !plural
}

// EditorNames returns the names that the editor would give the signal handler called name, if it looks like one.
// The editor makes _on_button_2_pressed for the node Button2.
func EditorNames(name string) []string {
	if !strings.HasPrefix(name, "on_") {
		return nil
	}
	spaced := []rune{'_'}
	for _, r := range name {
		if unicode.IsDigit(r) && unicode.IsLetter(spaced[len(spaced)-1]) {
			spaced = append(spaced, '_')
		}
		spaced = append(spaced, r)
	}
	return slices.Compact([]string{"_" + name, string(spaced)})
}
