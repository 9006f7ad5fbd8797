package repo

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func pages(t *testing.T) (root string, contents map[string]string) {
	root, err := filepath.Abs("../../..")
	require.NoError(t, err)
	paths, err := filepath.Glob(root + "/docs/*.md")
	require.NoError(t, err)
	contents = map[string]string{}
	for _, path := range append(paths, root+"/README.md", root+"/CONTRIBUTING.md", root+"/demo_project/README.md") {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		contents[path] = string(data)
	}
	return root, contents
}

var (
	goBlock = regexp.MustCompile("(?ms)^```go\n(.*?)^```")
	link    = regexp.MustCompile(`\]\(([^):#]*)(?:#([^):]+))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)`)
)

// Each block is a package of its own, except that the tutorial's blocks form one.
func TestTheManualsCodeCompiles(t *testing.T) {
	root, contents := pages(t)
	scratch, replace, packages := t.TempDir(), map[string]string{}, map[string]bool{}
	for path, content := range contents {
		page := strings.TrimSuffix(filepath.Base(path), ".md")
		for i, block := range goBlock.FindAllStringSubmatch(content, -1) {
			dir := fmt.Sprintf("internal/test/repo/manual/%s_%d", page, i)
			if page == "tutorial" {
				dir = "internal/test/repo/manual/tutorial"
			}
			// Not package main, which would need the generated func main.
			code := regexp.MustCompile(`(?m)^package \w+`).ReplaceAllString(block[1], "package manual")
			code = regexp.MustCompile(`(?m)^//go:build .*`).ReplaceAllString(code, "")
			file := filepath.Join(scratch, fmt.Sprintf("%s_%d.go", page, i))
			require.NoError(t, os.WriteFile(file, []byte(code), 0o644))
			replace[filepath.Join(root, dir, filepath.Base(file))], packages["./"+dir] = file, true
		}
	}
	require.Greater(t, len(packages), 5)
	overlay, err := json.Marshal(map[string]any{"Replace": replace})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(scratch+"/overlay.json", overlay, 0o644))
	command := exec.Command("go", "build", "-overlay", scratch+"/overlay.json")
	for p := range packages {
		command.Args = append(command.Args, p)
	}
	command.Dir = root
	output, err := command.CombinedOutput()
	assert.NoError(t, err, "%s", output)
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		words := regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(match[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	root, contents := pages(t)
	for path, content := range contents {
		prose := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(content, "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			_, err := os.Stat(target)
			assert.NoError(t, err, "a link in %s", path)
			if page, ok := contents[target]; ok && match[2] != "" {
				assert.Contains(t, anchors(page), match[2], "a link from %s to %s", path, target)
			}
		}
		if name := strings.TrimPrefix(path, root+"/"); filepath.Base(name) != "README.md" {
			assert.Contains(t, contents[root+"/README.md"], "("+name+")", "the README lists every page")
		}
	}
}
