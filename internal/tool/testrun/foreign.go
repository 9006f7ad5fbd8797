package testrun

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// ForeignVariable holds a [Foreign] as JSON. It is for gdbridge's own tests, and no release promises it.
const ForeignVariable = "GDBRIDGE_INTERNAL_FOREIGN"

// Foreign has the tests built for another platform, and run in its templates.
type Foreign struct {
	Target target.Target
	// Templates has a program for each name of an engine.
	Templates map[string]string
	// Emulator is the program that runs a template, if the tool cannot.
	Emulator string
	// Tool is the command that starts the engines in this program's place, such as the tool's Windows build under Wine.
	Tool []string
}

// foreign describes the host unless the variable is set.
func foreign() (Foreign, error) {
	f := Foreign{Target: target.Host()}
	if text := os.Getenv(ForeignVariable); text != "" {
		if err := json.Unmarshal([]byte(text), &f); err != nil {
			return f, fmt.Errorf("%s: %w", ForeignVariable, err)
		}
	}
	return f, nil
}
