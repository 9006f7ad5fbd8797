// This library has every layer with code that depends on the processor, and leaves out the engine classes, which compile slowly.
package main

import (
	_ "github.com/gdbridge/gdbridge/cowdata"
	_ "github.com/gdbridge/gdbridge/gdextension"
	_ "github.com/gdbridge/gdbridge/ref"
	_ "github.com/gdbridge/gdbridge/variant"
)

func main() {}
