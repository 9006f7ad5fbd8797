package godot

import (
	"fmt"

	"github.com/gdbridge/gdbridge/memory/handle"
	"github.com/gdbridge/gdbridge/variant"
)

// Placement is how a MultiMesh draws one instance. The colour and the custom data count only if the mesh uses them.
type Placement[T variant.Transform2D | variant.Transform3D] struct {
	Transform     T
	Color, Custom variant.Color
}

// FillMultiMesh makes mesh draw one instance for each item in the pool, in index order,
// with one upload. It grows the mesh as needed and hides the spare instances. place must
// not change the pool. It returns an error if T is not the mesh's transform format.
func FillMultiMesh[Item any, T variant.Transform2D | variant.Transform3D](mesh *MultiMesh, items *handle.Pool[Item], place func(*Item) Placement[T]) error {
	_, flat := any((*T)(nil)).(*variant.Transform2D)
	if flat != (mesh.GetTransformFormat() == MultiMeshTransform2D) {
		return fmt.Errorf("the MultiMesh's format is %v and the placements have a %T: call SetTransformFormat first", mesh.GetTransformFormat(), *new(T))
	}
	colors, custom := mesh.IsUsingColors(), mesh.IsUsingCustomData()
	stride := 12
	if flat {
		stride = 8
	}
	if colors {
		stride += 4
	}
	if custom {
		stride += 4
	}
	uploadInstances(mesh, items.Len(), stride, func(buffer []float32) {
		out := buffer[:0]
		for _, item := range items.All() {
			p := place(item)
			switch t := any(&p.Transform).(type) {
			case *variant.Transform2D:
				out = append(out, t.X.X, t.Y.X, 0, t.Origin.X, t.X.Y, t.Y.Y, 0, t.Origin.Y)
			case *variant.Transform3D:
				r := &t.Basis.Rows
				out = append(out, r[0].X, r[0].Y, r[0].Z, t.Origin.X, r[1].X, r[1].Y, r[1].Z, t.Origin.Y, r[2].X, r[2].Y, r[2].Z, t.Origin.Z)
			}
			if colors {
				out = append(out, p.Color.R, p.Color.G, p.Color.B, p.Color.A)
			}
			if custom {
				out = append(out, p.Custom.R, p.Custom.G, p.Custom.B, p.Custom.A)
			}
		}
	})
	return nil
}

func uploadInstances(mesh *MultiMesh, count, stride int, write func([]float32)) {
	capacity := mesh.GetInstanceCount()
	if int64(count) > capacity {
		// Each change of the count reallocates on the GPU.
		capacity = max(int64(count), 2*capacity)
		mesh.SetInstanceCount(capacity)
	}
	if count > 0 {
		var buffer variant.PackedFloat32Array
		buffer.Resize(int(capacity) * stride)
		defer buffer.Clear() // Now, rather than at a collection.
		buffer.Write(write)
		mesh.SetBuffer(buffer)
	}
	mesh.SetVisibleInstanceCount(int64(count))
}
