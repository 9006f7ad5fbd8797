// Package statement reads one statement of a GDScript, to tell whether it calls new().
package statement

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// token finds what At must not take for plain code: a comment, a string, a bracket or the end of a line.
	token = regexp.MustCompile(`#.*|"""(?s:.*?)"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\\r?\n|[][(){}\n]`)
	// callOfNew has the name before the dot, if there is one, as its group.
	callOfNew = regexp.MustCompile(`(?:(\w+)\s*\.\s*)?(?:\bnew\s*[(.]|\bcall\w*\(\s*&?["']new["'])`)
	// callableOfNew has the class's name as one of its two groups.
	callableOfNew  = regexp.MustCompile(`(\w+)\.new\b(?:[^(]|$)|\bCallable\(\s*(\w+)\s*,\s*&?["']new["']`)
	callOfCallable = regexp.MustCompile(`\.\s*(?:callv?|map)\s*\(`)
	loading        = regexp.MustCompile(`\b(?:instantiate|duplicate\w*|open_scene_from_path|reload_scene_from_path)\s*\(|\.t?(?:res|scn)["']`)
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

// A Maker says what a name's new() makes, compared with the object that is being created.
type Maker int

// The kinds of name.
const (
	Unknown Maker = iota // a variable or an expression, which may hold any class or script
	Own                  // the object's class, or a script that extends it
	Other
)

// Constructs reports whether an object that the statement on that line is creating comes from a new().
// A new() of something unknown counts unless the statement also loads or copies something. So does the call of
// a Callable, if the script makes one from the class's new anywhere.
func Constructs(source string, line int, makes func(name string) Maker) bool {
	statement := At(source, line)
	onlyConstructs := !loading.MatchString(statement)
	for _, match := range callOfNew.FindAllStringSubmatch(statement, -1) {
		if maker := makes(match[1]); maker == Own || (maker == Unknown && onlyConstructs) {
			return true
		}
	}
	return onlyConstructs && callOfCallable.MatchString(statement) &&
		slices.ContainsFunc(callableOfNew.FindAllStringSubmatch(source, -1), func(match []string) bool { return makes(match[1]+match[2]) == Own })
}
