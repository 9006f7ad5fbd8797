package host

import (
	"bytes"
	"io"
	"os"
	"sync"
	"time"

	"github.com/gdbridge/gdbridge/internal/wire"
)

var engineLog logReader

// logReader follows the file that is the engine's standard error.
type logReader struct {
	mu     sync.Mutex
	file   *os.File
	unread bytes.Buffer
	status wire.Status
}

func (l *logReader) open() (err error) {
	l.file, err = os.Open(job.Log())
	return err
}

// next returns the entries written since the last call.
func (l *logReader) next() ([]wire.Entry, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for tries := 0; ; tries++ {
		if _, err := io.Copy(&l.unread, l.file); err != nil || l.unread.Len() == 0 {
			return nil, err
		}
		// Another thread may be in the middle of an entry.
		entries, whole := wire.ParseLog(l.unread.String())
		if !whole && tries < 10 {
			time.Sleep(5 * time.Millisecond)
			continue
		}
		l.status.Judged += int64(l.unread.Len())
		l.unread.Reset()
		return entries, job.WriteStatus(l.status)
	}
}

func (l *logReader) finish(passed bool) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.status.Finished, l.status.Passed = true, passed
	return job.WriteStatus(l.status)
}
