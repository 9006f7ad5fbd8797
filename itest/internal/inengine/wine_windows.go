package inengine

import _ "unsafe" // For go:linkname.

// Wine 8 lacks the newer way to delete a file, and does not say so as old versions of Windows do.
// Without this switch of Go's own tests, the clean-up of every t.TempDir fails there.
//
//go:linkname deleteTheOldWay internal/syscall/windows.TestDeleteatFallback
var deleteTheOldWay bool

func init() { deleteTheOldWay = true }
