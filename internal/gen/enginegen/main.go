// Enginegen writes the Go form of the engine's API: every .gen.go file under godot/ and variant/, the methods that the
// runtime and the C shims call, the table that the in-engine sweep runs, and docs/api-coverage.md.
//
//	go generate ./internal/gen/enginegen             # from the committed description
//	go run ./internal/gen/enginegen -engine GODOT    # after replacing the description with that engine's
//
// Naming is in internal/gen/api, and all special cases are in internal/gen/api/exceptions.go.
package main

//go:generate go run . -root ../../..

import (
	"flag"
	"fmt"
	"os"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func main() {
	root := flag.String("root", ".", "the repository's top `folder`")
	engine := flag.String("engine", "", "first refresh the API description from this editor `executable`")
	flag.Parse()
	if err := run(*root, *engine); err != nil {
		fmt.Fprintln(os.Stderr, "enginegen:", err)
		os.Exit(1)
	}
}

func run(root, engine string) error {
	if _, err := os.Stat(root + "/" + descriptionPath); err != nil {
		return fmt.Errorf("run from the repository's top folder, or pass it as -root: %w", err)
	}
	d := api.Load()
	if engine != "" {
		var err error
		if d, err = dump(engine); err != nil {
			return err
		}
	}
	files, err := generate(d, root)
	if err != nil {
		return err
	}
	return write(root, files)
}
