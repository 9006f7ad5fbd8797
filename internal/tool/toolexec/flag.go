package toolexec

import (
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// PlainVariable lets the go command run its programs itself, if it is set to anything but 0.
const PlainVariable = "GDBRIDGE_PLAIN_BUILD"

// Flag returns the go command's flag that has it call this program back, unless that must not or cannot be.
func Flag() (flag string, ok bool) {
	if plain := os.Getenv(PlainVariable); plain != "" && plain != "0" {
		return "", false
	}
	// With -toolexec the go command passes all of a package's files on the command line, which Windows keeps too short.
	if runtime.GOOS == "windows" || Taken(toolchain.DefaultFlags()) {
		return "", false
	}
	self, err := os.Executable()
	if err == nil {
		_, err = os.Stat(self) // It may have been removed while `gdbridge edit` runs.
	}
	if err != nil {
		return "", false
	}
	quoted, ok := toolchain.Quote(self)
	return "-toolexec=" + quoted + " " + argument, ok
}

// Taken reports whether the user's flags for the go command have a -toolexec, of which there can be only one.
func Taken(flags []string) bool {
	return slices.ContainsFunc(flags, func(flag string) bool { return strings.HasPrefix(strings.TrimLeft(flag, `"'-`), "toolexec=") })
}
