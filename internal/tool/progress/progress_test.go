package progress_test

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/internal/tool/progress"
)

func TestWaitSpeaksOnlyOfLongWork(t *testing.T) {
	for length, want := range map[time.Duration]string{
		time.Second:      "",
		10 * time.Second: "gdbridge: working\n",
		30 * time.Second: "gdbridge: working\ngdbridge: still at work after 23s\n",
	} {
		synctest.Test(t, func(t *testing.T) {
			var log strings.Builder
			stop := progress.Wait(&log, "working")
			time.Sleep(length)
			stop()
			stop()
			assert.Equal(t, want, log.String())
		})
	}
}

func TestBarLogsEachQuarterOnce(t *testing.T) {
	var log strings.Builder
	bar := progress.Percent(&log, "fetching")
	for _, done := range []int64{10, 30, 5, 40, 100} {
		bar.Set(done)
	}
	bar.Close()
	assert.Equal(t, "gdbridge: fetching\ngdbridge:   30%\ngdbridge:   100%\n", log.String())
}
