package scaffold

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/mod/modfile"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

func TestInitRefusesAndChangesNothing(t *testing.T) {
	for want, files := range map[string]testfiles.Tree{
		"lib.go is in package lib":     {"lib.go": "package lib\n"},
		"main.go is UTF-16":            {"main.go": "\xff\xfep\x00"},
		"already names the module old": {"go.mod": "module old\n"},
		"has no module line":           {"go.mod": "go 1.26\n"},
		"without a byte-order mark":    {"go.mod": "\ufeffmodule new\n"},
		"is not a checkout":            {},
	} {
		files["project.godot"] = ""
		p, err := project.Open(testfiles.Dir(t, files))
		require.NoError(t, err)
		assert.ErrorContains(t, Init(t.Context(), p, Options{Module: "new", Source: p.Dir}), want)
		assert.Equal(t, files, testfiles.ReadAll(t, p.Dir))
	}
}

func TestTheUsersVersionsStay(t *testing.T) {
	const theirs = "module m\n\ngo 1.27.1\n\nrequire " + toolchain.Module + " v0.3.0 // mine\n"
	file, err := modfile.Parse("go.mod", []byte(theirs), nil)
	require.NoError(t, err)
	require.NoError(t, requireGdbridge(file, ""))
	assert.Equal(t, theirs+"\ntool "+toolchain.Tool+"\n", string(modfile.Format(file.Syntax)))
}

func TestAFoldersNameStaysText(t *testing.T) {
	const title = "a \"b\" \\ {{.}}\n[c]"
	content, err := render("project.godot", title, ".godot")
	require.NoError(t, err)
	file, err := cfgfile.Parse("project.godot", content)
	require.NoError(t, err)
	assert.Equal(t, title, file.Get("application", "config/name"))
	assert.Equal(t, []string{"application", "editor_plugins", "rendering"}, file.Sections())
}

func TestInitIgnoresWhatTheToolAndTheEditorWrite(t *testing.T) {
	const libraries = "/.godot/\n/bin/game.*\n/bin/~game.*\n"
	for want, files := range map[string]testfiles.Tree{
		libraries + "/export/\n":   {},
		"bin\nexport/\n/.godot/\n": {".gitignore": "bin\nexport/"},
		// A folder of the user's own stays under version control.
		libraries + "/export/linux-amd64/\n/export/linux-arm64/\n/export/windows-amd64/\n/export/darwin/\n": {"export/to_csv.gd": ""},
	} {
		files["project.godot"], files["go.mod"] = "", "module game\n"
		p, err := project.Open(testfiles.Dir(t, files))
		require.NoError(t, err)
		for range 2 {
			require.NoError(t, addIgnores(new(journal), p))
			assert.Equal(t, want, testfiles.Read(t, p.Dir, ".gitignore"))
		}
	}
}
