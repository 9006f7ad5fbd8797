package engine

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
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
		return fmt.Errorf("import %s: %w\nThe editor said:\n%s", p.Dir, err, result.Messages())
	}
	return nil
}

// ImportIfChanged is like [Engine.Import], but does nothing unless the assets have changed since it last succeeded.
func (e *Engine) ImportIfChanged(ctx context.Context, p *project.Project, log io.Writer) error {
	stamp := filepath.Join(p.WorkDir(), "imported")
	digest, err := p.AssetDigest()
	if err != nil {
		return err
	}
	last, _ := os.ReadFile(stamp) // with no stamp, nothing was imported
	if digest+e.Version.Full == string(last) || (digest == "" && last == nil) {
		return nil
	}
	if err := e.Import(ctx, p, log); err != nil {
		return err
	}
	// The import writes .import and .uid files of its own.
	if digest, err = p.AssetDigest(); err != nil {
		return err
	}
	_, err = files.Write(stamp, []byte(digest+e.Version.Full), 0o644)
	return err
}
