package gluegen_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
)

const importGodot = `import "github.com/gdbridge/gdbridge/godot"` + "\n"

// project is the module example.com/game in a workspace with this one, which lets it share the compiled engine classes.
type project struct {
	*testing.T

	dir   string
	tests bool
	tags  []string

	overlay string // a file for the go command's -overlay
}

func newProject(t *testing.T, files map[string]string, modules ...string) *project {
	t.Helper()
	t.Parallel()
	repo, err := filepath.Abs("../../..")
	require.NoError(t, err)
	p := &project{T: t, dir: filepath.Join(t.TempDir(), "mön jeu")}
	p.write("go.mod", "module example.com/game\n\ngo 1.26.0\n")
	p.write("go.work", "go 1.26.0\n\nuse (\n.\n"+strconv.Quote(repo)+"\n"+strings.Join(modules, "\n")+"\n)\n")
	for name, content := range files {
		p.write(name, content)
	}
	return p
}

func (p *project) write(name, content string) {
	p.Helper()
	path := filepath.Join(p.dir, name)
	require.NoError(p, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(p, os.WriteFile(path, []byte(content), 0o644))
}

func (p *project) env() []string { return append(os.Environ(), "GOFLAGS=", "GOWORK=", "GOPROXY=off") }

func (p *project) flags() []string {
	flags := builder.Options{Tags: p.tags}.LoadFlags()
	if p.overlay != "" {
		flags = append(flags, "-overlay="+p.overlay)
	}
	return flags
}

func (p *project) try() (gluegen.Result, error) {
	return gluegen.Generate(p.Context(), gluegen.Config{Dir: p.dir, BuildFlags: p.flags(), Env: p.env(), Tests: p.tests})
}

// generate writes the glue, and returns it and the stale files by their relative names.
func (p *project) generate() (glue map[string]string, stale []string) {
	p.Helper()
	result, err := p.try()
	require.NoError(p, err)
	require.NoError(p, result.Write())
	glue = map[string]string{}
	for _, f := range result.Files {
		glue[p.relative(f.Path)] = string(f.Content)
	}
	for _, path := range result.Stale {
		stale = append(stale, p.relative(path))
	}
	return glue, stale
}

func (p *project) relative(path string) string {
	rel, err := filepath.Rel(p.dir, path)
	require.NoError(p, err)
	return filepath.ToSlash(rel)
}

func (p *project) goCommand(args ...string) string {
	p.Helper()
	cmd := exec.CommandContext(p.Context(), "go", args...)
	cmd.Dir, cmd.Env = p.dir, p.env()
	out, err := cmd.CombinedOutput()
	require.NoError(p, err, "%s", out)
	return string(out)
}

// compile compiles the root package without linking it.
func (p *project) compile() {
	p.Helper()
	p.goCommand(slices.Concat([]string{"list", "-export", "-test=" + strconv.FormatBool(p.tests)}, p.flags(), []string{"."})...)
}

// linked returns the import paths of all that the root package needs.
func (p *project) linked() string {
	p.Helper()
	return p.goCommand(slices.Concat([]string{"list", "-deps"}, p.flags(), []string{"."})...)
}
