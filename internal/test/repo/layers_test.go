package repo

import (
	"encoding/json"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

const module = "github.com/gdbridge/gdbridge"

var order = []string{"", "gdextension", "memory", "cowdata", "wrapped", "ref", "variant", "godot", "classdb"}

type pkg struct {
	ImportPath               string
	Imports, Deps            []string
	CgoFiles, CFiles, HFiles []string
}

func list(t *testing.T) (packages []pkg) {
	files.DependOn(t, "../../..")
	command := exec.Command("go", "list", "-json=ImportPath,Imports,Deps,CgoFiles,CFiles,HFiles", module+"/...")
	output, err := command.Output()
	require.NoError(t, err)
	for decoder := json.NewDecoder(strings.NewReader(string(output))); ; {
		var p pkg
		if err := decoder.Decode(&p); err != nil {
			require.ErrorIs(t, err, io.EOF)
			return packages
		}
		packages = append(packages, p)
	}
}

// layer returns a package's place in order, or -1.
func layer(path string) int {
	rest, ours := strings.CutPrefix(path, module)
	if !ours {
		return -1
	}
	top, _, _ := strings.Cut(strings.TrimPrefix(rest, "/"), "/")
	return slices.Index(order, top)
}

func TestLayersImportOnlyThoseBelow(t *testing.T) {
	seen := map[int]bool{}
	for _, p := range list(t) {
		own := layer(p.ImportPath)
		if own < 0 {
			continue
		}
		seen[own] = true
		for _, dep := range p.Deps {
			assert.LessOrEqual(t, layer(dep), own, "%s depends on %s", p.ImportPath, dep)
			host, _, _ := strings.Cut(dep, "/")
			outside := strings.Contains(host, ".") && !strings.HasPrefix(dep, module) && !strings.HasPrefix(dep, "golang.org/x/sys/")
			assert.False(t, outside, "the runtime package %s depends on %s", p.ImportPath, dep)
		}
	}
	assert.Len(t, seen, len(order))
}

func TestOnlyTheRootUsesCgo(t *testing.T) {
	var users []string
	for _, p := range list(t) {
		if len(p.CgoFiles) > 0 {
			users = append(users, p.ImportPath)
		}
	}
	// The second stands for another binding, and only tests import it.
	assert.Equal(t, []string{module, module + "/itest/internal/foreign"}, users)
}
