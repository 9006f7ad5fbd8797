package classdb

import (
	"slices"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// stepFlags marks a node's process callbacks, and batches those of a batch class and of the classes that extend one.
func (c *class) stepFlags(virtual uint64) (flags uintptr) {
	switch {
	case !c.object.Node: // A MainLoop has virtuals of the same names.
		return 0
	case virtual == text.Name("_process"):
		flags = abi.VirtualStep
	case virtual == text.Name("_physics_process"):
		flags = abi.VirtualStep | abi.VirtualPhysics
	default:
		return 0
	}
	if slices.ContainsFunc(c.lineage, func(a *class) bool { return a.Batch }) {
		flags |= abi.VirtualBatched
	}
	return flags
}
