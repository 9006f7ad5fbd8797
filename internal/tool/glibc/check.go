// Package glibc lets a Linux library load with an older glibc than the one that it is built with.
//
// glibc 2.32 and 2.34 moved the functions of libpthread, libdl and others into libc, and gave each a new version.
// The old version is still there, and is the same code. So the linker is first shown stand-ins for those libraries
// as they were, and the result asks for each function by its old version and library, as one built back then does.
package glibc

import (
	"debug/elf"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

// Oldest is the minor version of the oldest glibc that the official engine runs with.
const Oldest = 28

// minor returns the 34 of GLIBC_2.34.
func minor(version string) (int, bool) {
	rest, ok := strings.CutPrefix(version, "GLIBC_2.")
	number, _, _ := strings.Cut(rest, ".")
	n, err := strconv.Atoi(number)
	return n, ok && err == nil
}

// Check returns an error, which names the functions at fault, if a library needs a later glibc than the engine.
func Check(path string) error {
	library, err := elf.Open(path)
	if err != nil {
		return err
	}
	defer library.Close()
	symbols, err := library.DynamicSymbols()
	if err != nil {
		return fmt.Errorf("read %s: %w", path, err)
	}
	needed, causes := Oldest, []string(nil)
	for _, symbol := range symbols {
		if n, ok := minor(symbol.Version); ok && n > Oldest && symbol.Section == elf.SHN_UNDEF {
			needed, causes = max(needed, n), append(causes, fmt.Sprintf("%s (2.%d)", symbol.Name, n))
		}
	}
	needs, _ := library.DynamicVersionNeeds() // A library may have none.
	for _, need := range needs {
		if slices.ContainsFunc(need.Needs, func(d elf.DynamicVersionDep) bool { return d.Dep == "GLIBC_ABI_DT_RELR" }) {
			needed, causes = max(needed, 36), append(causes, "the linker's packed relocations (2.36)")
		}
	}
	if len(causes) == 0 {
		return nil
	}
	slices.Sort(causes)
	return advice.Errorf(fmt.Sprintf("do without those, or build on a system with glibc 2.%d, or name a compiler for one in CC_FOR_linux_ARCH", Oldest),
		"the library needs glibc 2.%d, where Godot needs only 2.%d, so the game will not start on older systems. Its C code uses %s",
		needed, Oldest, strings.Join(causes, ", "))
}
