//go:build !windows

package loaded

// Vacate has nothing to do where a loaded library's file can be replaced.
func Vacate(string) (moved string, err error) { return "", nil }
