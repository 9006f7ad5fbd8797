package wire

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestParseLogKeepsEachMessageWhole(t *testing.T) {
	want := []Entry{
		{Error, "ERROR: one\ntwo\n\n   at: f (a.cpp:1)\n   GDScript backtrace (most recent call first):\n       [0] g (res://a.gd:3)\n"},
		{Plain, "no ERROR: here\n"},
		{Warning, "WARNING: w\r\n     at: f (a.cpp:2)\r\n"},
		{Error, "SCRIPT ERROR: s\n          at: g (res://a.gd:4)\n"},
	}
	var text strings.Builder
	for _, entry := range want {
		text.WriteString(entry.Text)
	}
	got, whole := ParseLog(text.String())
	assert.Equal(t, want, got)
	assert.True(t, whole)
}

func TestParseLogNoticesAnUnfinishedEntry(t *testing.T) {
	for _, text := range []string{"ERR", "ERROR: one\n", "ERROR: one\n   at: f"} {
		_, whole := ParseLog(text)
		assert.False(t, whole, text)
	}
}
