// Command record records a release for the tests of package compat. `make compat-record` runs it from the module's root.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/gdbridge/gdbridge/internal/test/compat"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 || os.Args[1] == "" {
		log.Fatal("usage: make compat-record RELEASE=v0.2.0 [SOURCE=folder of that release]")
	}
	folder, err := compat.Record(context.Background(), "internal/test/compat/testdata", os.Args[1], os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Commit", folder)
}
