package classdb

import (
	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/variant"
)

// lengthMethods has, for each virtual that returns an array as a pointer, the method from which the engine takes its length.
var lengthMethods = map[string]variant.StringName{
	"_shaped_text_get_glyphs":          "shaped_text_get_glyph_count",
	"_shaped_text_sort_logical":        "shaped_text_get_glyph_count",
	"_shaped_text_get_ellipsis_glyphs": "shaped_text_get_ellipsis_glyph_count",
}

// guardPointers keeps Go's pointers out of the engine's memory, in an override of the virtual of that name.
func guardPointers(name string, m *dispatch.Method) {
	var count dispatch.Counter
	if lengthMethod, ok := lengthMethods[name]; ok {
		count = func(self *instance, rid uint64) (int64, error) {
			length, err := asObject(self).Call(lengthMethod, variant.RID(rid))
			if err != nil {
				return 0, err
			}
			return variant.As[int64](length)
		}
	}
	m.GuardPointers(count)
	if name == "_free_rid" {
		m.EndLoans()
	}
}

func endInstance(handle uint64) {
	dispatch.EndInstance(handle)
	objects.EndInstance(handle)
}
