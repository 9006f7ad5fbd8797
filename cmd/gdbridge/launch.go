package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

// A launch is what run and edit share: a project, an engine, and the flags meant for that engine.
type launch struct {
	project    *project.Project
	engine     *engine.Engine
	engineArgs []string
	build      builder.Options
}

// launchCommand completes a command that passes unknown flags on to the engine.
func launchCommand(cmd *cobra.Command, start func(*cobra.Command, *launch) error) *cobra.Command {
	var l launch
	addTagsFlag(cmd, &l.build.Tags)
	addLinkFlag(cmd, &l.build.LinkFlags)
	cmd.DisableFlagParsing = true
	cmd.DisableFlagsInUseLine = true
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		own, rest := splitArgs(cmd, args)
		if err := cmd.Flags().Parse(own); err != nil {
			return usageError{err}
		}
		if help, _ := cmd.Flags().GetBool("help"); help {
			return cmd.Help()
		}
		if l.project, err = findProject(cmd.Flags().Args()); err != nil {
			return err
		}
		if l.engine, err = engine.Ensure(cmd.Context(), cmd.ErrOrStderr()); err != nil {
			return err
		}
		if err := l.engine.CheckDisplay(l.project, rest); err != nil {
			return err
		}
		l.engineArgs, l.build.Log = rest, cmd.ErrOrStderr()
		return start(cmd, &l)
	}
	return cmd
}

// splitArgs takes the command's own flags and one DIR off the front. The engine gets everything from the
// first other argument, because only it knows which of its flags take a value.
func splitArgs(cmd *cobra.Command, args []string) (own, rest []string) {
	haveDir := false
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name, _, hasValue := strings.Cut(strings.TrimPrefix(arg, "--"), "=")
		switch flag := cmd.Flags().Lookup(name); {
		case arg == "-h":
		case strings.HasPrefix(arg, "--") && flag != nil:
			if !hasValue && flag.NoOptDefVal == "" {
				i++
			}
		case !haveDir && !strings.HasPrefix(arg, "-") && !isScene(arg):
			haveDir = true
		default:
			return args[:i], args[i:]
		}
	}
	return args, nil
}

func isScene(arg string) bool {
	return strings.Contains(arg, "://") || strings.HasSuffix(arg, ".tscn") || strings.HasSuffix(arg, ".scn")
}

// command returns a run of the engine on the user's terminal, with flags before the user's own.
func (l *launch) command(cmd *cobra.Command, flags ...string) engine.Command {
	return engine.Command{
		Path:   l.engine.Editor,
		Args:   append(append([]string{"--path", l.project.Dir}, flags...), l.engineArgs...),
		Stdin:  cmd.InOrStdin(),
		Output: cmd.OutOrStdout(),
		Errors: cmd.ErrOrStderr(),
	}
}

// passExit makes the engine's exit code the tool's.
func passExit(result engine.Result) error {
	switch {
	case result.TimedOut:
		return errors.New("the engine was still running when --timeout ran out")
	case result.ExitCode < 0:
		return fmt.Errorf("the engine ended with %s", result.Status)
	case result.ExitCode > 0:
		return exitCode(result.ExitCode)
	}
	return nil
}
