package files_test

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/files"
)

func TestSecondHolderWaitsForTheFirst(t *testing.T) {
	path := filepath.Join(testfiles.Dir(t, nil), "new", "lock")
	unlock, err := files.Lock(t.Context(), path, nil, "nobody")
	require.NoError(t, err)

	brief, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err = files.Lock(brief, path, nil, "the first")
	assert.ErrorIs(t, err, context.DeadlineExceeded)

	time.AfterFunc(50*time.Millisecond, unlock)
	second, err := files.Lock(t.Context(), path, nil, "the first")
	require.NoError(t, err)
	second()
}
