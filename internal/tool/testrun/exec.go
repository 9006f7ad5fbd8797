package testrun

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/wire"
)

// EngineHeading starts the line that names each engine, when there are several.
const EngineHeading = "=== ENGINE "

// Exec runs a test library, args[0], with the flags that follow it, in each engine that [Run] chose.
func Exec(ctx context.Context, args []string, out io.Writer) error {
	var p plan
	if err := json.Unmarshal([]byte(os.Getenv(planVariable)), &p); err != nil || len(args) == 0 {
		return errors.New("only `gdbridge test` can use this command")
	}
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	return p.run(ctx, dir, args, out)
}

func (p plan) run(ctx context.Context, dir string, args []string, out io.Writer) error {
	var result error
	for _, b := range p.Engines {
		if len(p.Engines) > 1 {
			fmt.Fprintln(out, EngineHeading+b.Name)
		}
		err := p.runIn(ctx, b, wire.Job{Args: args, Dir: dir}, out)
		if errors.Is(err, ErrFailed) {
			result = err
		} else if err != nil {
			return err
		}
	}
	return result
}

// runIn gives each engine a fresh copy of the project, so that none sees the files that another's tests wrote.
func (p plan) runIn(ctx context.Context, b build, job wire.Job, out io.Writer) (err error) {
	if job.Exchange, err = os.MkdirTemp("", "gdbridge-test-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(job.Exchange) }()
	defer removeUserDir(job.Exchange)
	staged, err := stage(filepath.Join(job.Exchange, "project"), job.Dir, job.Args[0])
	if err != nil {
		return err
	}
	// A fixed rate makes every frame the same length in game time, and spends no real time waiting.
	args := append([]string{"--headless", "--no-header", "--fixed-fps", "60"}, p.Flags...)
	if b.Name == Editor {
		args = append([]string{"--path", staged.Dir}, args...)
	} else if b.Program, err = engine.PlaceTemplate(b.Program, staged); err != nil {
		return err
	}
	if p.Emulator != "" {
		b.Program, args = p.Emulator, append([]string{b.Program}, args...)
	}
	encoded, err := json.Marshal(job)
	if err != nil {
		return err
	}
	log, err := os.Create(job.Log())
	if err != nil {
		return err
	}
	defer log.Close()

	limited := ctx
	if limit := testTimeout(job.Args); limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit+p.Grace)
		defer cancel()
	}
	stdout := &leakWatcher{out: out}
	cmd := exec.CommandContext(limited, b.Program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = staged.Dir, stdout, log, 2*time.Second
	data := filepath.Join(job.Exchange, "data")
	cmd.Env = append(os.Environ(), wire.JobVariable+"="+string(encoded), "XDG_DATA_HOME="+data, "APPDATA="+data)
	cmd.Env = append(cmd.Env, p.Env...)
	if err := cmd.Run(); cmd.ProcessState == nil {
		return fmt.Errorf("start the engine: %w", err)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return judge(job, ending{cmd.ProcessState, limited.Err() != nil, stdout.leaks}, b.Name, out)
}

// testTimeout returns the -timeout that the go command passed on, or 0 if there is none.
func testTimeout(args []string) time.Duration {
	var limit time.Duration
	for _, arg := range args {
		if value, ok := strings.CutPrefix(arg, "-test.timeout="); ok {
			limit, _ = time.ParseDuration(value) // The go command has checked it.
		}
	}
	return limit
}
