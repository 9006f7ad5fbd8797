//go:build gdbridge_release

package classdb

// Doc returns nothing, and is inlined, so that a release library does not hold the text.
func Doc(string) string { return "" }
