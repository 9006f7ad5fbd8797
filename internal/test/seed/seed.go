// Package seed fixes the seed of a package's property tests when it is imported.
// RAPID_SEED or -rapid.seed chooses another.
package seed

import (
	"flag"

	_ "pgregory.net/rapid" // Defines the flag.
)

func init() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			panic(err)
		}
	}
}
