package main

import (
	"errors"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/testrun"
)

func newTestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test [packages] [go test flags]",
		Short: "Run Go tests inside headless Godot",
		Long: `Test runs ordinary Go tests, examples and benchmarks inside the engine. It takes the packages and
flags of go test, such as -run, -v, -count, -bench, -json, -timeout and -cover.

A test also fails if it causes an engine error that it did not expect, or leaks objects or memory.
Package gdtest loads scenes, steps frames and runs GDScript.`,
		Example:            "  gdbridge test ./...\n  gdbridge test -run TestPlayer -v\n  gdbridge test --engine editor,release --release",
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			opts, err := testrun.ParseArgs(args)
			if err != nil {
				return usageError{err}
			}
			if opts.Help {
				return cmd.Help()
			}
			return testResult(testrun.Run(cmd.Context(), opts, cmd.OutOrStdout(), cmd.ErrOrStderr()))
		},
	}
	// These are here for the help text. ParseArgs reads them, among the go command's flags.
	cmd.Flags().String("engine", testrun.Editor, "the engine `builds` to run in, separated by commas: editor, debug, release")
	cmd.Flags().String("engine-flag", "", "pass a `flag` to the engine, such as --verbose; may be repeated")
	cmd.Flags().String("engine-env", "", "set `NAME=VALUE` for the engine but not the compiler, such as GOGC=1; may be repeated")
	cmd.Flags().Bool("release", false, "test the release library")
	return cmd
}

// newTestExecCommand is what `go test` runs in place of a test binary.
func newTestExecCommand() *cobra.Command {
	return &cobra.Command{
		Use:                testrun.ExecCommand,
		Hidden:             true,
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			// The go command ends an overdue test with this signal, and the engine must not outlive it.
			ctx, stop := signal.NotifyContext(cmd.Context(), syscall.SIGQUIT)
			defer stop()
			return testResult(testrun.Exec(ctx, args, cmd.OutOrStdout()))
		},
	}
}

func testResult(err error) error {
	if errors.Is(err, testrun.ErrFailed) {
		return exitCode(exitFailure)
	}
	return err
}
