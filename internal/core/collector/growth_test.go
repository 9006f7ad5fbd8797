package collector

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

const megabyte = 1 << 20

// window shows the watch a whole window, in which ordinary garbage comes and goes. It reports whether a verdict is due.
func (w *watch) window(bytes, garbage int64, doubtful int) bool {
	for i := range int64(shortestWindow) {
		w.see(reading{bytes: bytes + garbage*(i%2), collections: i, interval: time.Second})
	}
	return w.steps > 0 && w.counted(doubtful)
}

func TestMemoryBetweenVerdictsIsBounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		live, leak := rapid.Int64Range(0, 4000).Draw(t, "live")*megabyte, rapid.Int64Range(1, 100).Draw(t, "leak")*megabyte
		garbage := rapid.Int64Range(0, 500).Draw(t, "garbage") * megabyte
		w, leaked := newWatch(), 0
		for range 3000 {
			leaked++
			bytes := live + int64(leaked)*leak
			require.LessOrEqual(t, bytes, max(live, 4*leastBytesStep)*5/2+12*leak)
			if w.window(bytes, garbage, leaked) {
				w.judged(0)
				leaked = 0
			}
		}
	})
}

func TestOnlyLastingGrowthOfBothKindsBringsAVerdict(t *testing.T) {
	for name, game := range map[string]func(i int) (megabytes int64, doubtful int){
		"one large load":        func(i int) (int64, int) { return min(int64(i), 1) * 5000, min(i, 1) * 100_000 },
		"scenes in turn":        func(i int) (int64, int) { return int64(i%2) * 500, i },
		"only memory grows":     func(i int) (int64, int) { return int64(i) * 100, 7 },
		"a few cycles are made": func(i int) (int64, int) { return 100, i },
	} {
		w := newWatch()
		for i := range 200 {
			megabytes, doubtful := game(i)
			assert.False(t, w.window(megabytes*megabyte, 300*megabyte, doubtful), name)
		}
	}
}

func TestAFrameWaitsOnlyIfMemoryKeepsOutrunningACollection(t *testing.T) {
	framesUntilWait := func(goLive int64, frame func(i int) (bytes, growth int64)) int {
		var o outrun
		for i := range 100 {
			if bytes, growth := frame(i); o.add(bytes*megabyte, growth*megabyte, &gauge{goLive: goLive * megabyte}) {
				return i + 1
			}
		}
		return 0
	}
	assert.Equal(t, 8, framesUntilWait(0, func(int) (int64, int64) { return 16, 0 }))
	assert.Equal(t, 8, framesUntilWait(0, func(int) (int64, int64) { return 0, 16 }))
	assert.Equal(t, outrunFrames, framesUntilWait(0, func(int) (int64, int64) { return 1000, 1000 }))
	assert.Zero(t, framesUntilWait(1024, func(int) (int64, int64) { return 16, 16 }), "a large heap's collection takes long")
	assert.Zero(t, framesUntilWait(0, func(i int) (int64, int64) { return 2000 * int64(max(1-i, 0)), 2000 * int64(max(1-i, 0)) }), "one load")
	assert.Zero(t, framesUntilWait(0, func(i int) (int64, int64) { return 0, 20 - 40*int64(i%2) }), "it comes and goes")
}

func TestAnEarlierLargeCountDoesNotHoldOffAVerdict(t *testing.T) {
	for name, live := range map[string]func(i int) int{
		"it is gone":        func(int) int { return 0 },
		"it shrinks slowly": func(i int) int { return 30_000 - 10*i },
	} {
		w := newWatch()
		w.judged(30_000)
		due := false
		for i := 0; i < 32 && !due; i++ {
			due = w.window(int64(100+10*i)*megabyte, 0, live(i)+i)
		}
		assert.True(t, due, name)
	}
}
