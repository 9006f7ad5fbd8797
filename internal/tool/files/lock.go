package files

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/gdbridge/gdbridge/internal/tool/progress"
)

// Lock takes the lock at path. If it has to wait, it tells log that it waits for holder.
// The system drops a lock when its holder dies, so none goes stale.
func Lock(ctx context.Context, path string, log io.Writer, holder string) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return nil, err
	}
	defer progress.Wait(log, "waiting for "+holder)()
	lock := flock.New(path)
	if _, err := lock.TryLockContext(ctx, 50*time.Millisecond); err != nil {
		return nil, fmt.Errorf("lock %s: %w", path, err)
	}
	return func() { _ = lock.Close() }, nil
}
