//go:build !gdbridge_cgo && ((linux && (amd64 || arm64)) || (windows && amd64))

package gdbridge

// These flags turn on csrc/resident.c, which says what the two wrapped functions are for.

// #cgo CFLAGS: -DGDB_RESIDENT
// #cgo LDFLAGS: -Wl,--wrap=crosscall2
// #cgo linux LDFLAGS: -Wl,--wrap=pthread_getattr_np
import "C"
