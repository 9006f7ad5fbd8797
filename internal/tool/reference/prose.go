package reference

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/files"
)

// Prose is an engine's own descriptions, in its markup. A type's key is its name.
type Prose map[string]string

// cacheFormat is in a cached file's name. Raise it when the keys change.
const cacheFormat = 1

func key(owner, kind, name string) string { return owner + " " + kind + " " + name }

// looseKey is for a member of a built-in type, of which the committed description may have only the Go name.
func looseKey(owner, name string) string { return owner + " " + fold(name) }

// LoadProse returns the descriptions of e, which it asks once for each version. It works without a cache, more slowly.
func LoadProse(ctx context.Context, e *engine.Engine) (Prose, error) {
	dir, noCache := engine.CacheDir()
	cached := filepath.Join(dir, "reference", fmt.Sprintf("%d-%.8x.json", cacheFormat, sha256.Sum256([]byte(e.Version.Full))))
	var prose Prose
	if data, err := os.ReadFile(cached); noCache == nil && err == nil && json.Unmarshal(data, &prose) == nil && len(prose) > 0 {
		return prose, nil
	}
	prose, err := dump(ctx, e)
	if err != nil {
		return nil, advice.Errorf("check the engine with `gdbridge doctor`, or set GODOT to another editor", "%s did not give its class reference: %w", e.Editor, err)
	}
	if data, err := json.Marshal(prose); noCache == nil && err == nil && os.MkdirAll(filepath.Dir(cached), 0o755) == nil {
		_, _ = files.Write(cached, data, 0o644) // The next run dumps again.
	}
	return prose, nil
}

func dump(ctx context.Context, e *engine.Engine) (Prose, error) {
	dir, err := os.MkdirTemp("", "gdbridge-doc-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	result, err := engine.Run(ctx, engine.Command{
		Path: e.Editor, Args: []string{"--headless", "--dump-extension-api-with-docs"}, Dir: dir, Timeout: 2 * time.Minute,
	})
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(filepath.Join(dir, "extension_api.json"))
	if err != nil {
		return nil, fmt.Errorf("it wrote no file (%s)\n%s", result.Status, result.Messages())
	}
	return parseProse(data)
}

// described is any part of the engine's dump.
type described struct {
	Name        string
	Brief       string `json:"brief_description"`
	Description string

	Methods, Properties, Members, Signals, Constants, Enums, Values []described
}

func parseProse(data []byte) (Prose, error) {
	var all struct {
		Classes   []described
		Builtins  []described `json:"builtin_classes"`
		Utilities []described `json:"utility_functions"`
		Enums     []described `json:"global_enums"`
	}
	if err := json.Unmarshal(data, &all); err != nil {
		return nil, err
	}
	prose := Prose{}
	global := described{Name: api.GlobalScope, Methods: all.Utilities, Enums: all.Enums}
	for i, t := range slices.Concat(all.Builtins, all.Classes, []described{global}) {
		prose[t.Name] = t.Brief + "\n" + t.Description
		for _, enum := range t.Enums {
			t.Constants = append(t.Constants, enum.Values...)
		}
		add := func(kind string, members []described) {
			for _, m := range members {
				if i < len(all.Builtins) {
					prose[looseKey(t.Name, m.Name)] = m.Description
				} else {
					prose[key(t.Name, kind, m.Name)] = m.Description
				}
			}
		}
		add("constant", t.Constants)
		add("signal", t.Signals)
		add("property", append(t.Properties, t.Members...))
		add("method", t.Methods)
	}
	return prose, nil
}
