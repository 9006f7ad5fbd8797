package scriptscan

import (
	"path"
	"slices"
	"strings"
)

// A class is a script, one of its inner classes, or a constant that may stand for either.
type class struct {
	path, name string
	base       string // A class's own name, or a script's path or UID.
	top        bool   // It is the script itself.
	indent     int    // Of an inner class's first line.
	functions  []string
}

// outline returns the classes of a script that is in the file name.
func outline(name, source string) []*class {
	file := "res://" + name
	all := []*class{{path: file, top: true, indent: -1}}
	open := slices.Clone(all)
	inText := false
	for line := range strings.Lines(strings.TrimPrefix(source, "\ufeff")) {
		startsInText := inText
		code, _, _ := strings.Cut(line, "#")
		if inText {
			code = line
		}
		inText = inText != (strings.Count(code, `"""`)%2 == 1)
		if startsInText || !declares(code) {
			continue
		}
		indent := len(code) - len(strings.TrimLeft(code, " \t"))
		for indent <= open[len(open)-1].indent {
			open = open[:len(open)-1]
		}
		words := split(code)
		for i := 1; i < len(words); i++ {
			switch c, word := open[len(open)-1], words[i]; words[i-1] {
			case "class":
				c = &class{path: file, name: word, indent: indent}
				all, open = append(all, c), append(open, c)
			case "const":
				all = append(all, &class{path: file, name: word, base: reference(name, words[len(words)-1])})
			case "class_name":
				c.name = word
			case "func":
				c.functions = append(c.functions, word)
			case "extends":
				if i+1 < len(words) && words[i+1][0] == '.' {
					word = words[i+1] // As in "base.gd".Inner.
				}
				c.base = reference(name, word)
			}
		}
	}
	return all
}

// declares is a quick test that most lines fail.
func declares(code string) bool {
	return strings.Contains(code, "func") || strings.Contains(code, "class") || strings.Contains(code, "extends") || strings.Contains(code, "const")
}

// split returns a line's words. A string is one word, with its opening quote.
func split(code string) (words []string) {
	const separators = " \t\r\n():;="
	for {
		if code = strings.TrimLeft(code, separators); code == "" {
			return words
		}
		ends := separators + `"'`
		if code[0] == '"' || code[0] == '\'' {
			ends = code[:1]
		}
		end := 1 + strings.IndexAny(code[1:], ends)
		if end == 0 {
			return append(words, code)
		}
		words, code = append(words, code[:end]), code[end:]
		if len(ends) == 1 {
			code = code[1:]
		}
	}
}

// reference returns the base for a word that names a class in the file name.
func reference(name, word string) string {
	switch {
	case word[0] != '"' && word[0] != '\'':
		return word[strings.LastIndexByte(word, '.')+1:]
	case strings.Contains(word, "://"):
		return word[1:]
	}
	return "res://" + path.Join(path.Dir(name), word[1:])
}
