package classdb

import (
	"slices"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// batchFlags marks the process callbacks of a batch class, and of the classes that extend one.
func (c *class) batchFlags(virtual uint64) uintptr {
	switch {
	case !slices.ContainsFunc(c.lineage, func(a *class) bool { return a.Batch }):
		return 0
	case virtual == text.Name("_process"):
		return abi.VirtualBatched
	case virtual == text.Name("_physics_process"):
		return abi.VirtualBatched | abi.VirtualPhysics
	}
	return 0
}
