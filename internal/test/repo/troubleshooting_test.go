package repo

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	messageRow = regexp.MustCompile("(?m)^\\| `([^`]+)`")
	// joint is the gap between two string literals that make one text, in Go, GDScript or C.
	joint   = regexp.MustCompile("[\"`]\\s*\\+\\s*[\"`]|\"\\n\\s*\"")
	comment = regexp.MustCompile(`(?m)^\s*(//|# ).*`)
)

// productLines returns the lines with a string in the code that users run, without comments and with split strings joined.
func productLines(t *testing.T, root string) (lines []string) {
	others := []string{"itest", "internal/test", "bench", "build", "demo_project"}
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir():
			if slices.Contains(others, name) || entry.Name() == "testdata" || name != "." && entry.Name()[0] == '.' {
				return fs.SkipDir
			}
			return nil
		case !slices.Contains([]string{".go", ".c", ".gd"}, path.Ext(name)), strings.HasSuffix(name, "_test.go"), strings.HasSuffix(name, ".gen.go"):
			return nil
		}
		data, err := os.ReadFile(root + "/" + name)
		for line := range strings.Lines(joint.ReplaceAllString(comment.ReplaceAllString(string(data), ""), "")) {
			if strings.ContainsAny(line, "\"`") {
				lines = append(lines, strings.ReplaceAll(line, `\"`, `"`))
			}
		}
		return err
	}))
	return lines
}

// occurs reports whether one line has all the fixed parts of a message, in order.
func occurs(message string, lines []string) bool {
	pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.Trim(message, "… ")), "…", ".*")
	return slices.ContainsFunc(lines, regexp.MustCompile(pattern).MatchString)
}

func TestTroubleshootingQuotesRealMessagesInOrder(t *testing.T) {
	root, contents := pages(t)
	lines, checked := productLines(t, root), 0
	for _, section := range strings.Split(contents[root+"/docs/troubleshooting.md"], "\n## ") {
		previous := ""
		for _, row := range messageRow.FindAllStringSubmatch(section, -1) {
			message := row[1]
			key := strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(message, "…", ""))), " ")
			assert.Less(t, previous, key, "each table is in alphabetical order")
			previous = key
			if !strings.HasPrefix(section, "From other programs") {
				assert.True(t, occurs(message, lines), "no source file has the message %q; write … for a part that varies", message)
				checked++
			}
		}
	}
	assert.Greater(t, checked, 40)
	assert.False(t, occurs("the object was … by a gremlin", lines), "a made-up message")
}
