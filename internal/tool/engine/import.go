package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

// batchTimeout bounds an import or an export. Those of a large game take a long time.
const batchTimeout = 2 * time.Hour

// ErrLogged marks the error of an import that ran to its end, but logged errors. The editor itself would carry on.
var ErrLogged = errors.New("the editor logged errors")

// Import has the editor import the project's assets and index its scripts. The host's debug library must be built.
func (e *Engine) Import(ctx context.Context, p *project.Project, log io.Writer) error {
	unlock, err := files.Lock(ctx, filepath.Join(p.WorkDir(), "import.lock"), log, "another import of this project")
	if err != nil {
		return err
	}
	defer unlock()
	defer progress.Wait(log, "importing the project")()
	restore, err := p.HideVendorBriefly()
	if err != nil {
		return err
	}
	defer restore()

	before, _ := p.AssetDigest() // The editor passes over what cannot be read.
	result, err := e.importOnce(ctx, p)
	if err == nil && result.ExitCode == 0 && len(result.Problems) > 0 {
		// The editor loads translations, themes, plugins and autoloads before it has imported what they need.
		// A second start shows which errors last, but does not try a broken asset again.
		if after, _ := p.AssetDigest(); after != before && !slices.ContainsFunc(result.Problems, isFailedImport) {
			result, err = e.importOnce(ctx, p)
		}
	}
	switch {
	case err != nil || result.Err() == nil:
		return err
	case result.ExitCode == 0:
		return fmt.Errorf("import %s: %w:\n%s", p.Dir, ErrLogged, result.Messages())
	}
	return fmt.Errorf("import %s: %w\nThe editor said:\n%s", p.Dir, result.Err(), result.Messages())
}

func isFailedImport(p Problem) bool { return strings.Contains(p.Line, "Error importing '") }

func (e *Engine) importOnce(ctx context.Context, p *project.Project) (Result, error) {
	// Without the delay, the first import of a project with any extension aborts on exit.
	args := []string{"--headless", "--path", p.Dir, "--import", "--frame-delay", "800"}
	return Run(ctx, Command{Path: e.Editor, Args: args, Timeout: batchTimeout})
}

// ImportIfChanged is like [Engine.Import], but does nothing unless the assets have changed since it last succeeded.
func (e *Engine) ImportIfChanged(ctx context.Context, p *project.Project, log io.Writer) error {
	stamp := filepath.Join(p.WorkDir(), "imported")
	before, err := p.Assets()
	if err != nil {
		return err
	}
	last, _ := os.ReadFile(stamp) // with no stamp, nothing was imported
	if digest := before.Digest(); digest+e.Version.Full == string(last) || (digest == "" && last == nil) {
		return nil
	}
	if err := e.Import(ctx, p, log); err != nil {
		return err
	}
	// The import writes files of its own. It may have missed one that the user saved meanwhile.
	after, err := p.Assets()
	if err != nil || after.EditedSince(before) {
		return err
	}
	_, err = files.Write(stamp, []byte(after.Digest()+e.Version.Full), 0o644)
	return err
}
