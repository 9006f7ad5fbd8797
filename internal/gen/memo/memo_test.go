package memo

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

const player = "package main\n\n// Player plays.\n//\n//gd:class\ntype Player struct{ N int }\n\nfunc (p *Player) Hit(by int) { p.N -= by }\n"

type fixture struct{ dir string }

func (f fixture) path(name string) string { return filepath.Join(f.dir, name) }
func (f fixture) open(key string) *Memo   { return Open(f.path("memo.json"), f.path("game"), key) }

func (f fixture) save(m *Memo) {
	m.Save([]string{f.path("game"), f.path("kit"), f.path("go.work")}, []string{f.path("export")})
}

func newFixture(t *testing.T) fixture {
	f := fixture{files.Dir(t, files.Tree{
		"game/player.go": player, "game/go.mod": "module game", "game/gdbridge.gen.go": "package main\nfunc init() { a() }\n",
		"kit/kit.go": "package kit", "export": "",
	})}
	old := time.Now().Add(-time.Hour)
	require.NoError(t, os.Chtimes(f.path("kit/kit.go"), old, old))
	return f
}

func TestWhatAMemoOutlasts(t *testing.T) {
	edited := func(old, text string) files.Tree {
		return files.Tree{"game/player.go": strings.Replace(player, old, text, 1)}
	}
	for name, c := range map[string]struct {
		write  files.Tree
		remove string
		holds  bool
	}{
		"nothing":                 {holds: true},
		"a body":                  {write: edited("p.N -= by", "\n// Twice.\np.N -= 2 * by\n"), holds: true},
		"assets and caches":       {write: files.Tree{"game/art/a.png": "", "game/.godot/a.go": "", "kit/README": ""}, holds: true},
		"a parameter":             {write: edited("by int", "by int8")},
		"a doc comment":           {write: edited("plays", "wins")},
		"a directive in a body":   {write: edited("p.N -= by", "\n//gd:method\n")},
		"bad syntax in a body":    {write: edited("p.N -= by", "if")},
		"a new package":           {write: files.Tree{"game/_drafts/a.go": "package a"}},
		"a mark":                  {write: files.Tree{"game/a/.gdbridgeignore": ""}},
		"a body in the glue":      {write: files.Tree{"game/gdbridge.gen.go": "package main\nfunc init() { b() }\n"}},
		"go.mod":                  {write: files.Tree{"game/go.mod": "module other"}},
		"a new go.work":           {write: files.Tree{"go.work": ""}},
		"a dependency":            {write: files.Tree{"kit/kit.go": "package kat"}},
		"a file in a dependency":  {write: files.Tree{"kit/more.go": "package kit"}},
		"a C header":              {write: files.Tree{"game/limits.h": "#define LIMIT 3"}},
		"a dependency's C header": {write: files.Tree{"kit/limits.h": "#define LIMIT 3"}},
		"a damaged memo":          {write: files.Tree{"memo.json": "{"}},
		"a removed file":          {remove: "game/player.go"},
		"a cleared cache of Go's": {remove: "export"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			f.save(f.open("key"))
			files.Write(t, f.dir, c.write)
			if c.remove != "" {
				require.NoError(t, os.Remove(f.path(c.remove)))
			}
			assert.Equal(t, c.holds, f.open("key").Holds())
			assert.False(t, f.open("another key").Holds())
		})
	}
}

func TestAFileSavedDuringGenerationCountsAsChanged(t *testing.T) {
	for _, name := range []string{"game/player.go", "kit/kit.go"} {
		f := newFixture(t)
		m := f.open("")
		files.Write(t, f.dir, files.Tree{name: "package late"})
		f.save(m)
		assert.False(t, f.open("").Holds(), name)
	}
}

func TestAMemoHoldsOnceTheGlueIsWritten(t *testing.T) {
	f := newFixture(t)
	m := f.open("")
	m.Expect(f.path("game/gdbridge.gen.go"), []byte("new"))
	f.save(m)
	assert.False(t, f.open("").Holds())
	files.Write(t, f.dir, files.Tree{"game/gdbridge.gen.go": "new"})
	assert.True(t, f.open("").Holds())
}

func TestAFileSavedDuringGenerationCountsAsChangedAfterAnUndo(t *testing.T) {
	f := newFixture(t)
	m := f.open("")
	files.Write(t, f.dir, files.Tree{"game/player.go": "package late"})
	f.save(m)
	files.Write(t, f.dir, files.Tree{"game/player.go": player})
	assert.False(t, f.open("").Holds())
}

func TestAMemoHoldsOnlyIfGlueOutsideTheProjectIsCurrent(t *testing.T) {
	for content, holds := range map[string]bool{"package kit": true, "package other": false} {
		f := newFixture(t)
		m := f.open("")
		m.Expect(f.path("kit/kit.go"), []byte(content))
		f.save(m)
		assert.Equal(t, holds, f.open("").Holds(), content)
	}
}
