package gdstring_test

import (
	"fmt"
	"slices"

	"github.com/gdbridge/gdbridge/variant/gdstring"
)

// Sort file names as the editor does, with level2 before level10. Like every function here, it needs the engine.
func ExampleNaturalnocasecmpTo() {
	names := []string{"level10.tscn", "Level2.tscn"}
	slices.SortFunc(names, func(a, b string) int { return int(gdstring.NaturalnocasecmpTo(a, b)) })
	fmt.Println(names)
}
