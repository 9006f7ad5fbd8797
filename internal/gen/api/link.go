package api

import (
	"fmt"
	"strings"
)

// GlobalScope is the page of the class reference that has the utility functions and global enums.
const GlobalScope = "@GlobalScope"

// Link returns the address of a page of the engine's class reference. An anchor's parts are like "method", "get_name".
func (d *Description) Link(page string, anchor ...string) string {
	page = strings.ToLower(page)
	url := d.Manual() + "/classes/class_" + page + ".html"
	if len(anchor) == 0 {
		return url
	}
	parts := append([]string{"class", strings.TrimPrefix(page, "@")}, anchor...)
	if anchor[0] == "enum" {
		parts = []string{"enum", parts[1], anchor[1]}
	}
	return url + "#" + strings.ToLower(strings.NewReplacer("-_", "-", "_", "-", "/", "-", ".", "-").Replace(strings.Join(parts, "-")))
}

// Manual returns the address of the engine's documentation.
func (d *Description) Manual() string {
	return fmt.Sprintf("https://docs.godotengine.org/en/%d.%d", d.Header.Major, d.Header.Minor)
}
