package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// dump asks an editor build for its API description.
func dump(engine string) (*api.Description, error) {
	engine, err := exec.LookPath(engine)
	if err == nil {
		engine, err = filepath.Abs(engine)
	}
	if err != nil {
		return nil, fmt.Errorf("finding the engine: %w", err)
	}
	dir, err := os.MkdirTemp("", "enginegen")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()

	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, engine, "--headless", "--dump-extension-api")
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%s did not dump its API (only an editor build can): %w\n%s", engine, err, output)
	}
	data, err := os.ReadFile(filepath.Join(dir, "extension_api.json"))
	if err != nil {
		return nil, fmt.Errorf("%s did not dump its API (only an editor build can): %w", engine, err)
	}
	return api.Parse(data)
}
