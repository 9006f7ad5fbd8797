// Abigen writes the C and Go declarations of the engine's extension interface.
//
// Run it from the module's root. With -from FILE it first refreshes the
// committed description from the output of --dump-gdextension-interface-json.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"os"
)

//go:embed interface.json
var committed []byte

func main() {
	from := flag.String("from", "", "refresh the description from this gdextension_interface.json")
	flag.Parse()
	if err := run(*from); err != nil {
		fmt.Fprintln(os.Stderr, "abigen:", err)
		os.Exit(1)
	}
}

func run(from string) (err error) {
	source := committed
	if from != "" {
		if source, err = os.ReadFile(from); err != nil {
			return err
		}
	}
	files, err := generate(source)
	if err != nil {
		return err
	}
	for path, content := range files {
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func generate(source []byte) (map[string][]byte, error) {
	d, err := parse(source)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for path, emit := range map[string]func(*description) ([]byte, error){
		"internal/gen/abigen/interface.json": (*description).encode,
		"csrc/interface.gen.h":               emitC,
		"internal/core/abi/interface.gen.go": emitGo,
	} {
		if files[path], err = emit(d); err != nil {
			return nil, err
		}
	}
	return files, nil
}
