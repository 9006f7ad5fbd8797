package exporter

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/project"
)

// includeExtension makes the preset ship the .gdextension file, and so the library, which no scene depends on.
// All other files stay in or out as the preset says.
//
// The editor takes the files of the export mode, adds those of the include filter, and drops those of the exclude filter.
func (p preset) includeExtension(staged *project.Project) error {
	extension := staged.ExtensionFile()
	p.file.Set(p.section, "include_filter", strings.Join(append(p.filters("include_filter"), literalFilter(extension)), ","))

	var excluded []string
	for _, filter := range p.filters("exclude_filter") {
		matches := matcher(filter)
		if !matches(extension) {
			excluded = append(excluded, filter)
			continue
		}
		// A filter cannot have an exception, so this one gives way to the names of the other files that it covers.
		err := fs.WalkDir(os.DirFS(staged.Dir), ".", func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && name != "." && path.Base(name)[0] == '.':
				return fs.SkipDir
			case !entry.IsDir() && name != extension && matches(name):
				excluded = append(excluded, literalFilter(name))
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	p.file.Set(p.section, "exclude_filter", strings.Join(excluded, ","))
	return nil
}

func (p preset) filters(key string) []string {
	filters := strings.Split(p.file.Get(p.section, key), ",")
	for i, filter := range filters {
		filters[i] = strings.TrimFunc(filter, func(r rune) bool { return r <= ' ' })
	}
	return slices.DeleteFunc(filters, func(filter string) bool { return filter == "" })
}

// unwritable is what a filter cannot say literally: the separator, a wildcard, and space that would be trimmed.
var unwritable = regexp.MustCompile(`[,*]|\s$`)

// literalFilter returns a filter for one file of the project.
func literalFilter(name string) string { return "res://" + unwritable.ReplaceAllString(name, "?") }

// matcher follows the editor: case is ignored, res:// is optional, * crosses folders, and ? is anything but a dot.
func matcher(filter string) func(name string) bool {
	wildcards := strings.NewReplacer(`\*`, `.*`, `\?`, `[^.]`)
	pattern := regexp.MustCompile(`(?is)^` + wildcards.Replace(regexp.QuoteMeta(filter)) + `$`)
	return func(name string) bool { return pattern.MatchString(name) || pattern.MatchString("res://"+name) }
}
