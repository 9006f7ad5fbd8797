package memory_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/pprof/profile"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory"
)

// allocateTwoSites leaves 30 untagged bytes in three blocks, and 100 tagged "audio".
func allocateTwoSites(t *testing.T) (small, large string) {
	for range 3 {
		items := memory.NewArray[byte](10)
		small = lineAbove()
		t.Cleanup(func() { memory.DeleteArray(items) })
	}
	v := must(memory.NewIn[[100]byte](&memory.Heap{Tag: "audio"}))
	large = lineAbove()
	t.Cleanup(func() { memory.Delete(v) })
	return small, large
}

func TestASnapshotFindsWhatWasLeft(t *testing.T) {
	tidy(t)
	older := memory.New[int64]()
	before := memory.TakeSnapshot()
	memory.Delete(memory.New[int]())
	require.NoError(t, before.Check())

	small, large := allocateTwoSites(t)
	memory.Delete(older)
	diff := before.Compare()
	require.Equal(t, []int64{122, 3}, []int64{diff.Bytes, diff.Blocks})
	require.ErrorIs(t, before.Check(), memory.ErrLeak)
	if !memory.Tracking() {
		require.Empty(t, diff.Sites)
		require.Empty(t, memory.UsageByTag())
		return
	}
	require.Len(t, diff.Sites, 2)
	require.Contains(t, diff.Sites[0].String(), "100 bytes in 1 block at "+large)
	require.Contains(t, diff.Sites[1].String(), "30 bytes in 3 blocks at "+small)
	require.ErrorContains(t, before.Check(), small)
	require.Equal(t, diff.Sites, memory.Sites())
	require.Equal(t, map[string]int64{"": 30, "audio": 100}, memory.UsageByTag())
}

func TestTheExitReportGroupsLeaksLargestFirst(t *testing.T) {
	printed := tidy(t)
	frame := must(memory.NewFrameArena("frame", 999))
	collected := must(memory.Heap{Tag: life.CollectedTag}.Alloc(999, 1))
	memory.ReportLeaks()
	require.Empty(t, printed(), "the library's own blocks are not leaks")

	small, large := allocateTwoSites(t)
	memory.ReportLeaks()
	if memory.Tracking() {
		const function = "(github.com/gdbridge/gdbridge/memory_test.allocateTwoSites)"
		require.Equal(t, []string{
			"gdbridge: leaked 130 bytes in 4 blocks",
			"  100 bytes in 1 block at " + large + " " + function + ` tagged "audio"`,
			"  30 bytes in 3 blocks at " + small + " " + function,
		}, strings.Split(printed()[0], "\n"))
	}
	require.NoError(t, frame.Close())
	require.NoError(t, memory.Heap{}.Free(collected))
}

func TestPprofReadsTheProfile(t *testing.T) {
	tidy(t)
	if !memory.Tracking() {
		require.ErrorContains(t, memory.WriteProfile(io.Discard), "release library")
		return
	}
	small, large := allocateTwoSites(t)
	var out bytes.Buffer
	require.NoError(t, memory.WriteProfile(&out))
	parsed := must(profile.Parse(&out))
	require.Equal(t, "inuse_space", parsed.SampleType[1].Type)
	var samples []string
	for _, s := range parsed.Sample {
		line := s.Location[0].Line[0]
		samples = append(samples, fmt.Sprintf("%s:%d %v %v", line.Function.Filename, line.Line, s.Value, s.Label["tag"]))
		require.Contains(t, s.Location[1].Line[0].Function.Name, t.Name())
	}
	require.ElementsMatch(t, []string{small + " [3 30] []", large + " [1 100] [audio]"}, samples)
}
