package itest

import (
	"regexp"
	"strings"
)

// selection is a -run pattern, shared out between this binary and the tests in the engine.
// One that starts with TestEngine is a full path, TestEngine/PACKAGE/PAIRING/TEST. Any other names the inner tests.
type selection struct{ outer, pairings, inner string }

func parseSelection(pattern string) selection {
	parts := strings.SplitN(pattern, "/", 4)
	if strings.Trim(parts[0], "^$") != "TestEngine" {
		return selection{inner: pattern}
	}
	parts = append(parts, "", "", "")
	return selection{outer: parts[0] + "/" + parts[1], pairings: parts[2], inner: parts[3]}
}

func (s selection) pairing(name string) bool { return matches(s.pairings, name) }

var testFunction = regexp.MustCompile(`(?m)^func ((?:Test|Example|Fuzz)\w*)\(`)

// mayMatch reports whether a package with this source is worth linking.
func (s selection) mayMatch(source []byte) bool {
	top, rest, _ := strings.Cut(s.inner, "/")
	if strings.Contains(rest, "|") {
		return true
	}
	for _, match := range testFunction.FindAllSubmatch(source, -1) {
		if matches(top, string(match[1])) {
			return true
		}
	}
	return false
}

// matches lets a bad pattern through, for the go command to report.
func matches(pattern, name string) bool {
	ok, err := regexp.MatchString(pattern, name)
	return ok || err != nil
}
