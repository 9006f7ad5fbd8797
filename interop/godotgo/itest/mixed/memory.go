package main

import (
	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/cowdata"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory"
)

func checkMemory(t *check) {
	const size = 8 << 20
	ours, engines := memory.Usage(), godot.OS().GetStaticMemoryUsage()
	block := memory.NewArray[byte](size)
	block[size-1] = 7
	assert.GreaterOrEqual(t, memory.Usage()-ours, int64(size))
	if godot.OS().IsDebugBuild() { // A release engine counts nothing.
		assert.Greater(t, godot.OS().GetStaticMemoryUsage()-engines, int64(size/2), "the block is the engine's")
	}
	assert.Equal(t, []byte{0, 7}, block[size-2:])
	memory.DeleteArray(block)
	assert.Equal(t, ours, memory.Usage())
}

func checkCowData(t *check) {
	a := cowdata.From([]int32{1, 2, 3})
	defer a.Release()
	b := a.Share()
	defer b.Release()
	assert.True(t, a.Shared())
	b.Set(0, 9)
	assert.False(t, a.Shared())
	assert.Equal(t, []int32{1, 2, 3}, a.ToSlice())
	assert.Equal(t, []int32{9, 2, 3}, b.ToSlice())
}
