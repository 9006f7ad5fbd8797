package wire

import (
	"regexp"
	"strings"
)

// Severity is the sort of an [Entry].
type Severity int

// The severities. Plain is any other text on standard error.
const (
	Plain Severity = iota
	Warning
	Error
)

// Entry is one message of the engine's log, with its location and backtrace.
type Entry struct {
	Severity Severity
	Text     string
}

var heading = regexp.MustCompile(`^(?:USER )?(?:SCRIPT |SHADER )?(ERROR|WARNING):`)

// ParseLog splits standard error into entries. A message runs from its heading to its "at:" line, and takes the
// indented lines after that. whole is false if the text stops in the middle of a line or a message.
func ParseLog(text string) (entries []Entry, whole bool) {
	inMessage := false
	for line := range strings.Lines(text) {
		indented := line[0] == ' ' || line[0] == '\t'
		match := heading.FindStringSubmatch(line)
		switch {
		case match != nil && match[1] == "ERROR":
			entries, inMessage = append(entries, Entry{Error, line}), true
		case match != nil:
			entries, inMessage = append(entries, Entry{Warning, line}), true
		case inMessage || indented && len(entries) > 0:
			entries[len(entries)-1].Text += line
			inMessage = inMessage && !strings.HasPrefix(strings.TrimLeft(line, " "), "at: ")
		default:
			entries = append(entries, Entry{Plain, line})
		}
	}
	return entries, !inMessage && (text == "" || strings.HasSuffix(text, "\n"))
}
