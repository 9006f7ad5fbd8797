package wire

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The entries are the log, no more and no less, and no heading hides inside another entry.
func FuzzParseLog(f *testing.F) {
	for _, seed := range []string{"", " x", "ERROR: a\n\nb\n   at: f\n  [0] g\nplain\n", "USER WARNING: w\r\nSCRIPT ERROR: s\n at: g"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, log string) {
		entries, whole := ParseLog(log)
		var joined strings.Builder
		for _, entry := range entries {
			joined.WriteString(entry.Text)
			first, rest, _ := strings.Cut(entry.Text, "\n")
			require.Equal(t, entry.Severity != Plain, heading.MatchString(first))
			for line := range strings.Lines(rest) {
				require.NotRegexp(t, heading, line)
			}
		}
		require.Equal(t, log, joined.String())
		if whole {
			more, _ := ParseLog(log + "next\n")
			require.Equal(t, append(entries, Entry{Plain, "next\n"}), more, "what follows a whole log is no part of it")
		}
	})
}
