package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
)

func newRunCommand() *cobra.Command {
	var (
		strict  bool
		timeout time.Duration
	)
	cmd := &cobra.Command{
		Use:   "run [flags] [DIR] [ENGINE FLAGS]",
		Short: "Build the project and run it",
		Long: `Run builds the project, imports its assets if they have changed, and runs it.
The engine gets every argument from the first one that run does not know, and its exit code becomes run's.`,
		Example: `  gdbridge run
  gdbridge run res://levels/two.tscn
  gdbridge run --strict --timeout 1m --headless --quit-after 60
  gdbridge run mygame --fullscreen -- --an-argument-for-the-game`,
	}
	cmd.Flags().BoolVar(&strict, "strict", false, "fail if the engine prints an error or a leak, which leave its exit code at 0")
	cmd.Flags().DurationVar(&timeout, "timeout", 0, "end the engine and fail after this `time`, such as 90s")
	return launchCommand(cmd, func(cmd *cobra.Command, l *launch) error {
		ctx, log := cmd.Context(), cmd.ErrOrStderr()
		if _, err := builder.Build(ctx, l.project, l.build); err != nil {
			return err
		}
		if err := l.engine.ImportIfChanged(ctx, l.project, log); err != nil {
			if strict || ctx.Err() != nil {
				return err
			}
			// One broken asset should not keep the rest of the game from running.
			progress.Printf(log, "warning: %v", err)
		}
		run := l.command(cmd)
		run.Timeout = timeout
		result, err := engine.Run(ctx, run)
		if err != nil {
			return err
		}
		if strict && len(result.Problems) > 0 {
			return result.Err()
		}
		return passExit(result)
	})
}
