package saving

import (
	"regexp"
	"strings"
	"testing"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

var scriptFiles = []string{"item", "plain", "heir", "tool", "stats", "toolstats"}

// scriptFile returns the file that makes an object one of that kind. A script is neither virtual nor a singleton.
func (w writer) scriptFile(kind string) string {
	if w.language != "script" {
		return strings.ToLower(kind) + ".gd"
	}
	return strings.NewReplacer("virtual", "plain", "single", "plain").Replace(strings.ToLower(kind)) + ".go"
}

// The editor saves the files of this folder while the library lacks their scripts.
const unbuiltFolder = "unbuilt"

// moveScripts has the files of that folder name the scripts of another folder, by path alone.
func moveScripts(t *testing.T, p *project.Project, from, to string) {
	t.Helper()
	dir := p.Path("script/" + unbuiltFolder)
	reference := regexp.MustCompile(`(uid="[^"]*" )?path="res://` + from + `/(\w+\.go)"`)
	tree := files.ReadAll(t, dir)
	for name, content := range tree {
		tree[name] = reference.ReplaceAllString(content, `path="res://`+to+`/$2"`)
	}
	files.Write(t, dir, tree)
}
