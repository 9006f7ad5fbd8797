package engine

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/gdbridge/gdbridge/internal/progress"
	"github.com/gdbridge/gdbridge/internal/project"
)

// batchTimeout bounds an import or an export. Those of a large game take a long time.
const batchTimeout = 2 * time.Hour

// Import has the editor import the project's assets and index its scripts. The host's debug library must be built.
func (e *Engine) Import(ctx context.Context, p *project.Project, log io.Writer) error {
	defer progress.Wait(log, "importing the project")()
	// Without the delay, the first import of a project with any extension aborts on exit.
	args := []string{"--headless", "--path", p.Dir, "--import", "--frame-delay", "800"}
	result, err := Run(ctx, Command{Path: e.Editor, Args: args, Timeout: batchTimeout})
	if err != nil {
		return err
	}
	if err := result.Err(); err != nil {
		return fmt.Errorf("import %s:\n%w", p.Dir, err)
	}
	return nil
}
