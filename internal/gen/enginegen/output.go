package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const descriptionPath = "internal/gen/api/description.json"

// write makes the tree under root hold exactly these generated files, keyed by slash-separated path.
func write(root string, files map[string][]byte) error {
	for name, content := range files {
		path := filepath.Join(root, name)
		if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	stale, err := leftovers(root, files)
	if err != nil {
		return err
	}
	for _, path := range stale {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	return nil
}

// leftovers finds what an earlier run wrote and this one would not, such as the file of a removed class.
func leftovers(root string, files map[string][]byte) ([]string, error) {
	var stale []string
	tree := os.DirFS(root)
	for _, dir := range []string{"godot", "variant"} {
		err := fs.WalkDir(tree, dir, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(name, ".gen.go") || files[name] != nil {
				return err
			}
			content, err := fs.ReadFile(tree, name)
			if bytes.HasPrefix(content, []byte(header)) {
				stale = append(stale, filepath.Join(root, name))
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return stale, nil
}
