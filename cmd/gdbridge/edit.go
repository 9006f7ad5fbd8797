package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/builder"
	"github.com/gdbridge/gdbridge/internal/engine"
	"github.com/gdbridge/gdbridge/internal/progress"
	"github.com/gdbridge/gdbridge/internal/target"
)

func newEditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit [flags] [DIR] [ENGINE FLAGS]",
		Short: "Build the project and open it in the editor",
		Long: `Edit builds the project and opens it in the Godot editor. If the build fails and an earlier library exists,
the editor opens with that one. The engine gets every argument from the first one that edit does not know.`,
		Example: "  gdbridge edit\n  gdbridge edit mygame res://levels/two.tscn",
	}
	return launchCommand(cmd, func(cmd *cobra.Command, l *launch) error {
		ctx := cmd.Context()
		if _, err := builder.Build(ctx, l.project, l.build); err != nil {
			// With no library at all, the editor would open scenes without their Go nodes.
			if _, missing := os.Stat(l.project.Path(l.project.Library(target.Host(), false))); missing != nil || ctx.Err() != nil {
				return err
			}
			progress.Printf(cmd.ErrOrStderr(), "%v\nopening the editor with the last good library", err)
		}
		result, err := engine.Run(ctx, l.command(cmd, "--editor"))
		if err != nil {
			return err
		}
		return passExit(result)
	})
}
