package classinfo

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
)

var player = Class{
	Name: "Player", Parent: "Node2D",
	Properties: []Property{{Name: "max_speed"}}, Methods: []Method{{Name: "take_damage"}},
	Signals: []Method{{Name: "hurt"}}, Constants: []Constant{{Name: "STATE_IDLE"}},
}

func isEngineClass(name string) bool { return name == "Node2D" || name == "Timer" }

func TestDocCommentsBecomeBBCode(t *testing.T) {
	m := markup{&player, []Class{player}, isEngineClass}
	for doc, want := range map[string]string{
		"One\nline.\n\nTwo.":                       "One line.\nTwo.",
		"Not [b]bold[/b], a[0].":                   "Not [lb]b[rb]bold[lb]/b[rb], a[lb]0[rb].",
		"[Player], [godot.Node2D], [time.Timer]":   "[Player], [Node2D], [code]time.Timer[/code]",
		"[Player.TakeDamage] [MaxSpeed] [Unknown]": "[method Player.take_damage] [member Player.max_speed] [lb]Unknown[rb]",
		"[Player.Hurt] [StateIdle]":                "[signal Player.hurt] [constant Player.STATE_IDLE]",
		"A.\n\n# Use\n\nB:\n  - x\n  - y":          "A.\n[b]Use[/b]\nB:\n• x\n• y",
		"Code:\n\n\ta[0] = 1":                      "Code:\n[codeblock lang=text]\na[0] = 1\n[/codeblock]",
		"See https://example.com/a":                "See [url=https://example.com/a]https://example.com/a[/url]",
	} {
		assert.Equal(t, want, m.convert(doc))
	}
}

func TestAnyCommentGivesWellFormedXML(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := player
		c.Doc = rapid.StringOf(rapid.SampledFrom([]rune("aP <>&\"'[]/#-\n\té"))).Draw(t, "doc")
		var page struct {
			Name        string `xml:"name,attr"`
			Description string `xml:"description"`
		}
		require.NoError(t, xml.Unmarshal([]byte(Help(&c, nil, isEngineClass)), &page))
		require.Equal(t, "Player", page.Name)
		require.Equal(t, markup{&c, nil, isEngineClass}.convert(c.Doc), page.Description)
	})
}

func TestCompareFindsWhatNeedsARestart(t *testing.T) {
	before := OutlineOf([]Class{
		{Name: "A", Parent: "Node"}, {Name: "B", Parent: "A"}, {Name: "C", Parent: "Node", Tool: true},
		{Name: "D", Parent: "Node"}, {Name: "E", Parent: "Node", Overrides: []string{"_ready"}},
	})
	after := OutlineOf([]Class{
		{Name: "A", Parent: "Node", Tool: true}, {Name: "B", Parent: "Node"}, {Name: "C", Parent: "Node"},
		{Name: "E", Parent: "Node", Overrides: []string{"_process", "_ready"}}, {Name: "F", Parent: "Node"},
	})
	assert.Equal(t, Changes{
		Obstacles: []string{"A became a tool class", "the parent of B changed from A to Node", "C is no longer a tool class"},
		Removed:   []string{"D"},
		Overrides: map[string][]string{"E": {"_process"}},
	}, before.Compare(after))
	assert.Equal(t, Changes{Overrides: map[string][]string{}}, after.Compare(after)) //nolint:gocritic // Nothing changes between a build and itself.

	documented := player
	documented.Doc = "New."
	assert.NotEqual(t, OutlineOf([]Class{player}), OutlineOf([]Class{documented}))
}

func TestNoChangeOfAScriptNeedsARestart(t *testing.T) {
	before := OutlineOf([]Class{
		{Name: "A", Parent: "Node", Script: "a.go", Overrides: []string{"_ready"}}, {Name: "B", Parent: "Node", Script: "b.go"}, {Name: "C", Parent: "Node"},
	})
	after := OutlineOf([]Class{
		{Name: "A", Parent: "Node2D", Script: "a.go", Tool: true, Overrides: []string{"_process", "_ready"}},
		{Name: "C", Parent: "Node", Script: "c.go", Overrides: []string{"_input"}},
	})
	assert.Equal(t, Changes{Removed: []string{"C"}, Overrides: map[string][]string{"A": {"_process"}, "C": {"_input"}}}, before.Compare(after))
}
