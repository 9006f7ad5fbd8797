// Package statement reads one statement of a GDScript, to tell whether it calls new().
package statement

import (
	"regexp"
	"strings"
)

var (
	// token finds what At must not take for plain code: a comment, a string, a bracket or the end of a line.
	token = regexp.MustCompile(`#.*|"""(?s:.*?)"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\\r?\n|[][(){}\n]`)
	// callOfNew has the name before the dot, if there is one, as its group.
	callOfNew = regexp.MustCompile(`(?:(\w+)\s*\.\s*)?(?:\bnew\s*[(.]|\bcall\w*\(\s*&?["']new["'])`)
	loading   = regexp.MustCompile(`\b(?:instantiate|duplicate\w*)\s*\(|\.t?(?:res|scn)["']`)
)

// At returns the statement that starts on a line, counted from 1, without its comments and line breaks.
func At(source string, line int) string {
	for ; line > 1; line-- {
		_, source, _ = strings.Cut(source, "\n")
	}
	var out strings.Builder
	for depth := 0; ; {
		span := token.FindStringIndex(source)
		if span == nil {
			return out.String() + source
		}
		text := source[span[0]:span[1]]
		out.WriteString(source[:span[0]])
		source = source[span[1]:]
		switch text[0] {
		case '\n':
			if depth <= 0 {
				return out.String()
			}
			continue
		case '#', '\\':
			continue
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		out.WriteString(text)
	}
}

// Constructs reports whether an object that the statement is creating comes from a new(). isOwn knows the names of the
// object's class, and isClass those of all the engine's classes. Any other name may be a script that extends the class,
// which counts unless the statement also loads or copies something.
func Constructs(statement string, isOwn, isClass func(string) bool) bool {
	for _, match := range callOfNew.FindAllStringSubmatch(statement, -1) {
		if name := match[1]; isOwn(name) || (!isClass(name) && !loading.MatchString(statement)) {
			return true
		}
	}
	return false
}
