package cfgfile

import (
	"strconv"
	"strings"
)

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

// Quote writes s as a string of Godot's configuration format.
func Quote(s string) string { return `"` + escaper.Replace(s) + `"` }

// unquote returns the text of a string, and any other value as it is.
func unquote(raw string) string {
	if !strings.HasPrefix(raw, `"`) || closingQuote(raw, 0) != len(raw)-1 {
		return raw
	}
	var out strings.Builder
	rest := raw[1 : len(raw)-1]
	for {
		plain, escape, found := strings.Cut(rest, `\`)
		out.WriteString(plain)
		if !found {
			return out.String()
		}
		text, length := unescape(escape)
		out.WriteString(text)
		rest = escape[length:]
	}
}

// unescape decodes what follows a backslash.
func unescape(s string) (text string, length int) {
	if i := strings.IndexByte("btnfr", s[0]); i >= 0 {
		return "\b\t\n\f\r"[i : i+1], 1
	}
	if digits := map[byte]int{'u': 4, 'U': 6}[s[0]]; digits > 0 && len(s) > digits {
		if code, err := strconv.ParseUint(s[1:1+digits], 16, 31); err == nil {
			return string(rune(code)), 1 + digits
		}
	}
	return s[:1], 1
}
