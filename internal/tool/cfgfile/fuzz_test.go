package cfgfile_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
)

// values returns every value as it is written, by section and key.
func values(f *cfgfile.File) map[[2]string]string {
	all := map[[2]string]string{}
	for _, section := range append(f.Sections(), "") {
		for _, key := range f.Keys(section) {
			all[[2]string{section, key}], _ = f.Raw(section, key)
		}
	}
	return all
}

// A file is refused with its name and a fix, or else is kept byte for byte, and an edit changes one value alone.
func FuzzEdit(f *testing.F) {
	for _, seed := range []string{
		sample, strings.ReplaceAll(sample, "\n", "\r\n"), "", "\ufeff[a]\nk=1", "\ufeff\ufeffk=1", "[a] [b]\nk=1", "[a] k={\n}", "[a]\n[]\nx=1\n",
		"[a]\nx=\n; why\n2 ; so", `x=PackedStringArray("a;", "\"") ; "b`, "x=)(", "x=\"a\rb\"", "\xff\xfe",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := cfgfile.Parse("f.cfg", data)
		if err != nil {
			require.Regexp(t, `(?s)^f\.cfg.*\n\tfix: `, err.Error())
			return
		}
		require.Equal(t, strings.TrimLeft(string(data), "\ufeff"), string(file.Bytes()))
		want := values(file)
		edits := [][2]string{{"", "k"}, {"new", "k"}}
		for _, section := range file.Sections() {
			edits = append(edits, [2]string{section, "k"})
			for _, key := range file.Keys(section) {
				edits = append(edits, [2]string{section, key})
			}
		}
		for _, at := range edits[:min(len(edits), 12)] {
			list := append(file.Strings(at[0], at[1]), "more")
			if strings.Contains(strings.Join(list, ""), "\x00") {
				continue // No file holds one, though an escape can stand for it.
			}
			file.SetStrings(at[0], at[1], list)
			saved := parse(t, string(file.Bytes()))
			require.Equal(t, list, saved.Strings(at[0], at[1]), "%q in %q", at, file.Bytes())
			want[at], _ = saved.Raw(at[0], at[1])
			require.Equal(t, want, values(saved))
		}
	})
}

func FuzzQuote(f *testing.F) {
	for _, seed := range []string{"", `a "b" \ c\`, "\r\n[x]\n; y", `\u00e9`, "é\t\ufeff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) || strings.Contains(text, "\x00") {
			return
		}
		file := parse(t, "a="+cfgfile.Quote(text)+"\nb=1\n")
		assert.Equal(t, text, file.Get("", "a"))
		assert.Equal(t, []string{"a", "b"}, file.Keys(""))
	})
}
