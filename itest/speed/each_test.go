package speed

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory/handle"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func singles(t *testing.T, n int) (list []*Single) {
	for range n {
		list = append(list, gdtest.Add(t, godot.New[Single]()))
	}
	return list
}

func TestEachReadsAndWritesInOneCrossing(t *testing.T) {
	list := singles(t, 3)
	positions := []variant.Vector2{{X: 1}, {X: 2}, {Y: 3}}
	require.NoError(t, godot.SetEach(list, (*Single).SetPosition, positions))
	assert.Equal(t, positions[2], list[2].GetPosition())

	list[1].Hide()
	visible := []bool{false, true, false}
	require.NoError(t, godot.GetEach(list, (*Single).IsVisible, visible))
	assert.Equal(t, []bool{true, false, true}, visible)

	read := make([]variant.Vector2, 3)
	require.NoError(t, godot.GetEach(list, (*Single).GetPosition, read))
	assert.Equal(t, positions, read)
	countCrossings(t)
	require.NoError(t, godot.OnMain(func() {
		assert.NoError(t, godot.SetEach(list, (*Single).SetRotation, []float64{1, 2, 3}))
		assert.NoError(t, godot.GetEach([]*Single{}, (*Single).GetPosition, nil))
		before := runtime.NumCgoCall()
		assert.NoError(t, godot.GetEach(list, (*Single).GetPosition, read))
		assert.EqualValues(t, 1, runtime.NumCgoCall()-before)
	}))
}

func TestEachChecksEveryHandle(t *testing.T) {
	list := append(singles(t, 3), nil)
	list[0].SetNotifyLocalTransform(true)
	list[0].moved = list[1].Free
	err := godot.SetEach(list, (*Single).SetPosition, []variant.Vector2{{X: 1}, {X: 2}, {X: 3}, {X: 4}})
	assert.ErrorIs(t, err, wrapped.ErrFreed)
	assert.ErrorContains(t, err, "skipped 2 of 4 objects, the first at index 1")

	read := []variant.Vector2{{}, {Y: 9}, {}, {}}
	assert.ErrorIs(t, godot.GetEach(list, (*Single).GetPosition, read), wrapped.ErrFreed)
	assert.Equal(t, []variant.Vector2{{X: 1}, {Y: 9}, {X: 3}, {}}, read)
}

func TestEachRefusesWhatItCannotDoRight(t *testing.T) {
	list, one := singles(t, 1), make([]variant.Vector2, 1)
	doubled := func(s *Single) variant.Vector2 { return s.GetPosition().Mulf(2) }
	for _, err := range []error{
		godot.GetEach(list, doubled, one),
		godot.GetEach(list, func(*Single) variant.Vector2 { return variant.Vector2{} }, one),
		godot.GetEach(list, nil, one),
		godot.GetEach(list, (*Single).GetName, make([]variant.StringName, 1)),
		godot.GetEach(list, (*Single).GetChildCount, make([]int64, 1)),
	} {
		assert.ErrorContains(t, err, "pass a method expression")
	}
	assert.ErrorContains(t, godot.GetEach(list, (*Single).GetPosition, nil), "slices of one length")

	list[0].process = func() {
		result := make(chan error)
		go func() { result <- godot.GetEach(list, (*Single).GetPosition, one) }()
		assert.ErrorIs(t, <-result, wrapped.ErrWrongThread)
	}
	gdtest.Frames(t, 1)
}

func TestFillMultiMesh(t *testing.T) {
	var pool handle.Pool[float32]
	first, _ := pool.Add(1)
	_, _ = pool.Add(2)
	mesh := godot.New[godot.MultiMesh]()
	mesh.SetUseColors(true)
	flat := func(x *float32) godot.Placement[variant.Transform2D] {
		return godot.Placement[variant.Transform2D]{
			Transform: variant.Transform2D{X: variant.Vector2{X: 3, Y: 4}, Y: variant.Vector2{X: 5, Y: 6}, Origin: variant.Vector2{X: *x, Y: 7}},
			Color:     variant.Color{R: 0.5, A: 1},
		}
	}
	require.NoError(t, godot.FillMultiMesh(mesh, &pool, flat))
	assert.EqualValues(t, 2, mesh.GetVisibleInstanceCount())
	pool.Remove(first)
	require.NoError(t, godot.FillMultiMesh(mesh, &pool, flat))
	assert.EqualValues(t, 1, mesh.GetVisibleInstanceCount())
	assert.Equal(t, []float32{3, 5, 0, 2, 4, 6, 0, 7, 0.5, 0, 0, 1}, mesh.GetBuffer().ToSlice()[:12])

	deep := func(x *float32) godot.Placement[variant.Transform3D] {
		return godot.Placement[variant.Transform3D]{Transform: variant.Transform3D{Origin: variant.Vector3{X: *x, Y: 8, Z: 9}}}
	}
	assert.ErrorContains(t, godot.FillMultiMesh(mesh, &pool, deep), "SetTransformFormat")
	mesh = godot.New[godot.MultiMesh]()
	mesh.SetTransformFormat(godot.MultiMeshTransform3D)
	require.NoError(t, godot.FillMultiMesh(mesh, &pool, deep))
	assert.Equal(t, []float32{0, 0, 0, 2, 0, 0, 0, 8, 0, 0, 0, 9}, mesh.GetBuffer().ToSlice())
}

func TestEachSkipsAValueThatIsNoObject(t *testing.T) {
	err := godot.GetEach([]*godot.Node2D{{}}, (*godot.Node2D).GetPosition, make([]variant.Vector2, 1))
	assert.ErrorIs(t, err, wrapped.ErrUninitialized)
}
