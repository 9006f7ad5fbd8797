package life

import (
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryAcceptedJobRunsOnceInOrder(t *testing.T) {
	const producers = 4
	var (
		q        queue
		wg       sync.WaitGroup
		accepted [producers]int
		ran      [producers]int
		total    atomic.Int64
	)
	for p := range producers {
		wg.Go(func() {
			for n := range 20000 {
				if q.add(func() { assert.Equal(t, ran[p], n); ran[p]++; total.Add(1) }) != nil {
					return
				}
				accepted[p]++
			}
		})
	}
	for total.Load() < 1000 {
		q.drain()
	}
	q.close()
	wg.Wait()
	assert.Equal(t, accepted, ran)
	assert.ErrorIs(t, q.add(func() {}), ErrShutdown)
}

func TestAJobThatQueuesItselfWaitsForTheNextDrain(t *testing.T) {
	var q queue
	runs := 0
	var job func()
	job = func() { runs++; require.NoError(t, q.add(job)) }
	require.NoError(t, q.add(job))
	q.drain()
	q.drain()
	assert.Equal(t, 2, runs)
}
