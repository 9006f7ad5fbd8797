package cfgfile

import (
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

type scanner struct {
	name, text string
	pos        int
}

func scan(name, text string) ([]entry, error) {
	s := scanner{name: name, text: text}
	var entries []entry
	section := ""
	for s.skipBlank(); s.pos < len(text); s.skipBlank() {
		line, _, _ := strings.Cut(text[s.pos:], "\n")
		line = strings.TrimSpace(line)
		if text[s.pos] == '[' {
			header, _, closed := strings.Cut(line[1:], "]")
			if !closed {
				return nil, s.fail(s.pos, "the section header %q has no closing bracket", line)
			}
			section = strings.TrimSpace(header)
			entries = append(entries, entry{section: section, start: s.pos, end: s.pos + len(header) + 2})
			s.pos += len(header) + 2
			continue
		}
		equals := keyEnd(line)
		if equals <= 0 || unquote(strings.TrimSpace(line[:equals])) == "" {
			return nil, s.fail(s.pos, "%q is not a [section], a key=value or a comment, which starts with a semicolon", line)
		}
		s.pos += strings.Index(text[s.pos:], line) + equals + 1
		start, end, err := s.value()
		if err != nil {
			return nil, err
		}
		if err := s.checkValue(start, end); err != nil {
			return nil, err
		}
		entries = append(entries, entry{section, unquote(strings.TrimSpace(line[:equals])), start, end})
	}
	return entries, nil
}

// keyEnd returns the index of the equals sign that ends a key, which may be quoted, or -1.
func keyEnd(line string) int {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '=':
			return i
		case '"':
			if i = closingQuote(line, i); i < 0 {
				return -1
			}
		}
	}
	return -1
}

// value consumes one value. It ends with its line unless a string or a bracket is still open.
func (s *scanner) value() (start, end int, err error) {
	at := s.pos
	s.skipBlank()
	start, end = s.pos, s.pos
	depth := 0
	for ; s.pos < len(s.text) && (depth > 0 || s.text[s.pos] != '\n'); s.pos++ {
		switch s.text[s.pos] {
		case ' ', '\t', '\r', '\n':
			continue
		case ';':
			s.skipLine()
			s.pos--
			continue
		case '"':
			if s.pos = closingQuote(s.text, s.pos); s.pos < 0 {
				return 0, 0, s.fail(start, "a string in this value has no closing quote")
			}
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		end = s.pos + 1
	}
	switch {
	case depth != 0:
		return 0, 0, s.fail(start, "the brackets of this value do not match")
	case start == end:
		return 0, 0, s.fail(at, "the value is missing")
	}
	return start, end, nil
}

func (s *scanner) skipBlank() {
	for s.pos < len(s.text) {
		switch c := s.text[s.pos]; {
		case c == ';':
			s.skipLine()
		case c <= ' ':
			s.pos++
		default:
			return
		}
	}
}

func (s *scanner) skipLine() {
	line, _, _ := strings.Cut(s.text[s.pos:], "\n")
	s.pos += len(line)
}

func (s *scanner) fail(at int, format string, args ...any) error {
	return advice.Errorf("mend that line, or restore the file from version control",
		"%s:%d: %s", s.name, 1+strings.Count(s.text[:at], "\n"), fmt.Sprintf(format, args...))
}

// closingQuote returns the index of the quote that ends the string opened at open, or -1.
func closingQuote(text string, open int) int {
	for i := open + 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i
		}
	}
	return -1
}
