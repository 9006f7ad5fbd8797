package glibc

import (
	"debug/elf"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

const resolver = "libresolv.so.2"

// homes gives the library that each moved function was in.
var homes = map[string]*regexp.Regexp{
	"libdl.so.2":      regexp.MustCompile(`^dl`),
	"libpthread.so.0": regexp.MustCompile(`^(?:_*pthread|sem|thrd|mtx|cnd|tss)_|^call_once$`),
	"librt.so.1":      regexp.MustCompile(`^(?:aio|lio|mq|shm|timer)_`),
	"libutil.so.1":    regexp.MustCompile(`^(?:openpty|forkpty|login|login_tty|logout|logwtmp)$`),
	resolver:          regexp.MustCompile(`^__res_search$`),
}

// renameSource serves package net, whose function had another name before it moved.
const renameSource = `int __res_search(const char *, int, int, unsigned char *, int);
__attribute__((weak, visibility("hidden"))) int res_search(const char *name, int class, int type, unsigned char *answer, int size) {
	return __res_search(name, class, type, answer, size);
}
`

// A standIn has the functions of one old library, by their versions.
type standIn map[string][]string

// findMoved reads a libc, and returns a stand-in for each library whose functions it has taken over.
func findMoved(libc string) (map[string]standIn, error) {
	file, err := elf.Open(libc)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	symbols, err := file.DynamicSymbols()
	if err != nil {
		return nil, err
	}
	// An old version at another address behaves differently, and is no substitute.
	renewed := map[uint64]bool{}
	for _, symbol := range symbols {
		if n, ok := minor(symbol.Version); ok && n > Oldest && !symbol.VersionIndex.IsHidden() {
			renewed[symbol.Value] = true
		}
	}
	moved, seen := map[string]standIn{}, map[string]bool{}
	for _, symbol := range symbols {
		n, ok := minor(symbol.Version)
		if !ok || n > Oldest || !symbol.VersionIndex.IsHidden() || !renewed[symbol.Value] || seen[symbol.Name] {
			continue
		}
		seen[symbol.Name] = true
		for library, names := range homes {
			if names.MatchString(symbol.Name) {
				if moved[library] == nil {
					moved[library] = standIn{}
				}
				moved[library][symbol.Version] = append(moved[library][symbol.Version], symbol.Name)
			}
		}
	}
	return moved, nil
}

// files returns the stand-in's C source and the linker's script of versions.
func (s standIn) files() (source, script string) {
	var code, versions strings.Builder
	for _, version := range slices.Sorted(maps.Keys(s)) {
		fmt.Fprintf(&versions, "%s { %s; };\n", version, strings.Join(s[version], "; "))
		for _, name := range s[version] {
			fmt.Fprintf(&code, "void %s(void) {}\n", name)
		}
	}
	return code.String(), versions.String()
}
