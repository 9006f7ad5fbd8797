package edit

import (
	"context"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// Inputs is what a build reads that the user may edit, as absolute paths.
type Inputs struct {
	// Packages are the folders of the packages, and of their modules.
	Packages []string
	// Embedded are the files named by //go:embed.
	Embedded []string
}

// ListInputs asks the go command about the packages in and below dir, and about what they import from the same
// module, a workspace or a replaced folder. It finds what it can in code that does not compile.
func ListInputs(ctx context.Context, dir string, env, flags []string) Inputs {
	args := append(append([]string{"list", "-e", "-deps", "-json=Dir,Module,EmbedFiles"}, flags...), "./...")
	output, _ := toolchain.Output(ctx, dir, env, args...) // The build reports the same fault.
	var inputs Inputs
	for decoder := json.NewDecoder(strings.NewReader(output)); ; {
		var p struct {
			Dir        string
			EmbedFiles []string
			Module     struct {
				Dir     string
				Main    bool
				Replace *struct{ Version string }
			}
		}
		if decoder.Decode(&p) != nil {
			return inputs
		}
		if m := p.Module; p.Dir != "" && (m.Main || m.Replace != nil && m.Replace.Version == "") {
			inputs.Packages = append(inputs.Packages, p.Dir, m.Dir)
			for _, name := range p.EmbedFiles {
				inputs.Embedded = append(inputs.Embedded, filepath.Join(p.Dir, name))
			}
		}
	}
}

func (in Inputs) folders() []string {
	folders := slices.Clone(in.Packages)
	for _, path := range in.Embedded {
		folders = append(folders, filepath.Dir(path))
	}
	slices.Sort(folders)
	return slices.DeleteFunc(slices.Compact(folders), func(dir string) bool { return dir == "" })
}

// embeds also takes a new file for embedded if one of its kind beside it is, since a pattern may cover both.
func (in Inputs) embeds(path string) bool {
	return slices.ContainsFunc(in.Embedded, func(file string) bool {
		return file == path || filepath.Dir(file) == filepath.Dir(path) && filepath.Ext(file) == filepath.Ext(path) && !isHidden(filepath.Base(path))
	})
}

func (in Inputs) hasPackageIn(dir string) bool {
	return slices.ContainsFunc(in.Packages, func(p string) bool { return p == dir || strings.HasPrefix(p, dir+string(filepath.Separator)) })
}
