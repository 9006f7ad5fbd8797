package cfgfile_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
)

const sample = `; a comment with = and [brackets]
config_version=5

[application] ; trailing

config/name = "Café \"Ω\"; \u00e9" ; not part of it
config/description="two
[lines]"

[input]

"jump high"={
"deadzone": 0.5, ; why
"events": [Object(InputEventKey,"keycode":32)]
}
last=1
last=2`

func parse(t require.TestingT, text string) *cfgfile.File {
	f, err := cfgfile.Parse("f.cfg", []byte(text))
	require.NoError(t, err)
	return f
}

func TestReadsFilesAsEditorsSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"clean": sample, "BOM": "\ufeff" + sample, "CRLF": strings.ReplaceAll(sample, "\n", "\r\n"),
		"indented": strings.ReplaceAll(sample, "\nlast", "\n\t last"), "blank lines": "\n\n" + sample + "\n\n",
	} {
		t.Run(name, func(t *testing.T) {
			f := parse(t, text)
			assert.Equal(t, []string{"application", "input"}, f.Sections())
			assert.Equal(t, "5", f.Get("", "config_version"))
			assert.Equal(t, `Café "Ω"; é`, f.Get("application", "config/name"))
			assert.True(t, strings.HasSuffix(f.Get("input", "jump high"), "}"))
			assert.Equal(t, "2", f.Get("input", "last"))
			assert.Empty(t, f.Get("input", "config/name"))
			assert.Equal(t, strings.TrimPrefix(text, "\ufeff"), string(f.Bytes()))
		})
	}
}

func TestEditsKeepEveryOtherByte(t *testing.T) {
	f := parse(t, "; mine\r\n[a]\r\nx = 1 ; why\r\n\r\n; about b\r\n[b]\r\ny=2")
	f.Set("a", "x", "new")
	f.SetRaw("a", "z", "true")
	f.SetRaw("b", "w", "3")
	f.SetRaw("c", "v", "4")
	f.SetRaw("", "top", "5")
	assert.Equal(t, "top=5\r\n; mine\r\n[a]\r\nx = \"new\" ; why\r\nz=true\r\n\r\n; about b\r\n[b]\r\ny=2\r\nw=3\r\n\r\n[c]\r\n\r\nv=4\r\n", string(f.Bytes()))
}

func TestErrorsNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"a=1\n[open\n":            "f.cfg:2: the section header",
		"a=1\n# comment\n":        `f.cfg:2: "# comment" is not`,
		"a=1\nb=\"open\n":         "f.cfg:2: a string",
		"a={\n":                   "f.cfg:1: the brackets",
		"a=[\nColor(1)]":          "f.cfg:2: a Color has 4 numbers, not 1",
		`a="C:\users"`:            `f.cfg:1: \u is not the code`,
		"a=":                      "f.cfg:1: the value is missing",
		"a=1\n<<<<<<< HEAD\nb=1":  "f.cfg:2:",
		"a=1\nb=\"caf\xe9\"":      `f.cfg:2: "b=\"caf\xe9\"" is not UTF-8`,
		"\xff\xfea\x00=\x001\x00": "UTF-16",
		"a=1\rb=2\r":              "bare CR",
	} {
		_, err := cfgfile.Parse("f.cfg", []byte(text))
		assert.ErrorContains(t, err, want)
		assert.ErrorContains(t, err, "fix: ")
	}
}

func TestAnyTextIsReadBackAsItWasSet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, want := parse(t, sample), map[[2]string]string{}
		for range rapid.IntRange(1, 6).Draw(t, "edits") {
			section := rapid.SampledFrom([]string{"", "application", "input", "new"}).Draw(t, "section")
			key := rapid.SampledFrom([]string{"last", "config/name", "k"}).Draw(t, "key")
			value := strings.ReplaceAll(rapid.String().Draw(t, "value"), "\x00", "")
			f.Set(section, key, value)
			want[[2]string{section, key}] = value
		}
		saved := parse(t, string(f.Bytes()))
		for at, value := range want {
			assert.Equal(t, value, saved.Get(at[0], at[1]))
		}
		assert.Equal(t, "two\n[lines]", saved.Get("application", "config/description"))
	})
}

func TestWhateverParsesCanBeEdited(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"[", "]", "a", "=", `"`, `\`, ";", "\n", "\r\n", " ", "{", "}", "[a]", "a=1", "\u00a0"})
	rapid.Check(t, func(t *rapid.T) {
		f, err := cfgfile.Parse("f.cfg", []byte(strings.Join(rapid.SliceOfN(pieces, 0, 10).Draw(t, "text"), "")))
		if err != nil {
			assert.ErrorContains(t, err, "f.cfg")
			return
		}
		f.Set("a", "k", "v")
		assert.Equal(t, "v", f.Get("a", "k"))
	})
}
