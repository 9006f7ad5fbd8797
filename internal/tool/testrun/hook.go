package testrun

import (
	_ "embed"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// hookLinkFlag lets the hook reach one function of the Go runtime by name.
const hookLinkFlag = "-checklinkname=0"

//go:embed hook.go.txt
var hookSource string

// writeOverlay writes, in dir, an overlay that adds the hook to each tested package, and returns its path.
func writeOverlay(dir string, packages []goPackage) (string, error) {
	replace := map[string]string{}
	for i, p := range packages {
		if !p.tested() || p.Name == "" {
			continue
		}
		hook := filepath.Join(dir, strconv.Itoa(i)+".go")
		if err := os.WriteFile(hook, []byte(strings.Replace(hookSource, "PACKAGE", p.Name, 1)), 0o600); err != nil {
			return "", err
		}
		replace[filepath.Join(p.Dir, "gdbridge_hook.gen_test.go")] = hook
	}
	data, err := json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "overlay.json")
	return path, os.WriteFile(path, data, 0o600)
}
