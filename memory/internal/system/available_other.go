//go:build !linux && !darwin && !windows

package system

// Available returns Unknown: there is no portable way to ask.
func Available() int64 { return Unknown }
