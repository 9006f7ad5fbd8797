package gosource

import (
	"strconv"
	"strings"
	"unicode"
)

// pascal joins the words of any text: enemy_2d and "enemy 2d" are Enemy2D.
func pascal(text string) string {
	var name strings.Builder
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if word == "2d" || word == "3d" {
			word = strings.ToUpper(word)
		}
		name.WriteString(withFirst(unicode.ToUpper, word))
	}
	return name.String()
}

func withFirst(change func(rune) rune, word string) string {
	runes := []rune(word)
	if len(runes) > 0 {
		runes[0] = change(runes[0])
	}
	return string(runes)
}

// numbered returns name, or else the first of name2, name3 and so on that is not taken.
func numbered(name string, taken func(string) bool) string {
	free := name
	for n := 2; taken(free); n++ {
		free = name + strconv.Itoa(n)
	}
	return free
}

// receiverFor returns the usual receiver for a type.
func receiverFor(typeName string) string { return string(unicode.ToLower([]rune(typeName)[0])) }
