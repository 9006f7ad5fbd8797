package builder

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// patience is how long generation may take before it is worth a run of the go command to ask why.
// No machine compiles the engine's classes in that time.
const patience = 3 * time.Second

// announceFirstBuild says so if the engine's classes are still to be compiled after a while, unless stop has been called.
func announceFirstBuild(ctx context.Context, dir string, env []string, opts Options) (stop func()) {
	if opts.Log == nil {
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	var asking sync.WaitGroup
	asking.Go(func() {
		select {
		case <-ctx.Done():
		case <-time.After(patience):
			sayIfFirstBuild(ctx, dir, env, opts)
		}
	})
	return func() {
		cancel()
		asking.Wait()
	}
}

// sayIfFirstBuild asks Go's build cache, which alone knows of other projects, versions, targets and flags.
func sayIfFirstBuild(ctx context.Context, dir string, env []string, opts Options) {
	args := slices.Concat([]string{"list", "-f={{.Stale}}"}, opts.LoadFlags(), []string{api.GodotPackage})
	stale, _ := toolchain.Output(ctx, dir, env, args...) // The build reports any fault.
	if stale == "true" {
		progress.Printf(opts.Log, "the first build is slow: it compiles the engine's classes for %s", opts.target())
	}
}
