package target_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func TestParseTakesGosWordsAndGodots(t *testing.T) {
	for text, want := range map[string]string{"Windows/x86_64": "windows/amd64", "macos/arm64": "darwin/arm64", "": target.Host().String()} {
		got, err := target.Parse(text)
		require.NoError(t, err)
		assert.Equal(t, want, got.String())
	}
	for _, text := range []string{"windows", "linux/386", "js/wasm"} {
		_, err := target.Parse(text)
		assert.ErrorContains(t, err, "use one of linux/amd64, ")
	}
}
