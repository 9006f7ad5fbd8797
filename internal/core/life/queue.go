package life

import "sync"

// A queue runs every job that it accepts, once and in order.
type queue struct {
	mu     sync.Mutex
	jobs   []func()
	closed bool
}

func (q *queue) add(job func()) error {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.closed {
		return ErrShutdown
	}
	q.jobs = append(q.jobs, job)
	return nil
}

// drain leaves jobs that arrive meanwhile for next time, so that a busy producer cannot stall the frame.
// It returns how many it ran.
func (q *queue) drain() (ran int) {
	q.mu.Lock()
	for n := len(q.jobs); n > 0 && len(q.jobs) > 0; n-- {
		job := q.jobs[0]
		q.jobs[0], q.jobs = nil, q.jobs[1:]
		q.mu.Unlock()
		job()
		ran++
		q.mu.Lock()
	}
	q.mu.Unlock()
	return ran
}

func (q *queue) close() {
	q.mu.Lock()
	q.closed = true
	q.mu.Unlock()
	q.drain()
}
