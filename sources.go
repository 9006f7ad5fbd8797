package gdbridge

import "embed"

// The go command does not see the files that bridge.c includes from a subfolder: it would miss their changes, and
// `go mod vendor` would leave them out. Embedding them makes it see them, and the linker drops the unused text.
//
//go:embed csrc
var _ embed.FS
