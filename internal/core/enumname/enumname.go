// Package enumname prints the engine's enums. Each enum's names are one string, since a switch for each of several
// hundred enums would slow the build of package godot.
//
// A table is the Go type's name and then the values, separated by spaces. A value is NAME=NUMBER, or NAME alone
// when it is one more than the value before it, counting from 0.
package enumname

import (
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

// Of returns the first name that table gives to value, or the form Type(7) if there is none.
func Of(value int64, table string) string {
	typeName, entries, _ := strings.Cut(table, " ")
	for name, v := range values(entries) {
		if v == value {
			return name
		}
	}
	return typeName + "(" + strconv.FormatInt(value, 10) + ")"
}

// OfFlags returns the name of a bitfield's value if it has one, and otherwise the names of its bits joined by "|".
// Bits without a name come last, in hexadecimal.
func OfFlags(value int64, table string) string {
	_, entries, _ := strings.Cut(table, " ")
	var names []string
	rest := value
	for name, v := range values(entries) {
		if v == value {
			return name
		}
		if bits.OnesCount64(uint64(v)) == 1 && rest&v != 0 {
			names = append(names, name)
			rest &^= v
		}
	}
	if rest != 0 || value == 0 {
		names = append(names, "0x"+strconv.FormatUint(uint64(rest), 16))
	}
	return strings.Join(names, "|")
}

func values(entries string) iter.Seq2[string, int64] {
	return func(yield func(string, int64) bool) {
		var next int64
		for entry := range strings.FieldsSeq(entries) {
			name, number, explicit := strings.Cut(entry, "=")
			if explicit {
				next, _ = strconv.ParseInt(number, 10, 64) // The generator wrote it from an int64.
			}
			if !yield(name, next) {
				return
			}
			next++
		}
	}
}
