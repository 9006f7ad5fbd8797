package builder

import (
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// defaultLinkFlags returns the -ldflags of GOFLAGS, which the tool's own would otherwise replace.
func defaultLinkFlags() (last []string) {
	for _, flag := range toolchain.DefaultFlags() {
		if value, ok := strings.CutPrefix(strings.TrimLeft(flag, "-"), "ldflags="); ok {
			last = []string{value}
		}
	}
	return last
}

// mergeLinkFlags returns one value for -ldflags from the tool's flags for Go's linker and the C linker, and the user's
// values. Go's linker keeps only the last -extldflags, so those become one.
func mergeLinkFlags(own, external, values []string) string {
	flags, external := slices.Clone(own), slices.Clone(external)
	for _, value := range values {
		// Only the main package is linked, so a pattern of packages says nothing.
		if value = strings.TrimSpace(value); strings.IndexAny(value, `-"'`) != 0 {
			if _, rest, ok := strings.Cut(value, "="); ok {
				value = rest
			}
		}
		for words := toolchain.Words(value); len(words) > 0; words = words[1:] {
			switch name, list, joined := strings.Cut(words[0], "="); {
			case name != "-extldflags" && name != "--extldflags" || !joined && len(words) == 1:
				flags = append(flags, words[0])
			case joined:
				external = append(external, toolchain.Words(list)...)
			default:
				words = words[1:]
				external = append(external, toolchain.Words(words[0])...)
			}
		}
	}
	if len(external) > 0 {
		flags = append(flags, "-extldflags="+toolchain.Join(external))
	}
	return toolchain.Join(flags)
}
