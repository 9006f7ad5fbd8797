//go:build !windows

package files

import "os"

func renameOver(from, to string) error { return os.Rename(from, to) }
