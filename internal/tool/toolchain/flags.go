package toolchain

import (
	"context"
	"os"
	"strings"
	"sync"
)

// DefaultFlags returns the flags that the go command takes from GOFLAGS.
func DefaultFlags() []string {
	if flags := os.Getenv("GOFLAGS"); flags != "" {
		return Words(flags)
	}
	return savedFlags()
}

// savedFlags returns those of `go env -w`.
var savedFlags = sync.OnceValue(func() []string {
	env := append(os.Environ(), "GOFLAGS=", "GOTOOLCHAIN=local", "GOWORK=off")
	flags, _ := Output(context.Background(), "", env, "env", "GOFLAGS") // The build reports any fault.
	return Words(flags)
})

// Join is the reverse of [Words]. Like the go command, it cannot quote a word that has both kinds of quote.
func Join(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if safe, ok := Quote(word); ok && (word == "" || strings.ContainsAny(word, " \t\r\n") || strings.ContainsAny(word[:1], `"'`)) {
			quoted[i] = safe
		}
	}
	return strings.Join(quoted, " ")
}
