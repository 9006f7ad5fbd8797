package gluegen

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
)

// Saved scenes hold these names, so the rule can never change.
func TestSnakeCase(t *testing.T) {
	for name, want := range map[string]string{
		"TakeDamage": "take_damage", "speed": "speed", "MaxHP": "max_hp", "HTTPServer": "http_server", "UserIDs": "user_ids",
		"Sprite2D": "sprite_2d", "Is3DReady": "is_3d_ready", "Player2": "player2", "Level2Door": "level2_door", "X": "x",
		"Vector2i": "vector2i", "already_snake": "already_snake", "ÉnergieMax": "énergie_max", "速度": "速度", "UTF8Text": "utf8_text",
	} {
		assert.Equal(t, want, snake(name), name)
	}
}

func TestQuotedValuesSurviveParsing(t *testing.T) {
	known := map[string]need{"a": mayHaveValue, "b": noValue}
	rapid.Check(t, func(t *rapid.T) {
		parts := rapid.SliceOfN(rapid.StringOf(rapid.SampledFrom([]rune("a ,:='\"é"))), 1, 4).Draw(t, "parts")
		quoted := make([]string, len(parts))
		for i, part := range parts {
			quoted[i] = "'" + strings.ReplaceAll(part, "'", "''") + "'"
		}
		opts, err := parseOptions("a="+strings.Join(quoted, ":")+",b", ",", known)
		require.NoError(t, err)
		assert.Equal(t, parts, opts["a"].list())
		assert.True(t, opts.has("b"))
	})
}
