package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/guard"
	"github.com/gdbridge/gdbridge/internal/tool/scaffold"
)

func newInitCommand() *cobra.Command {
	var opts scaffold.Options
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Add Go to an existing Godot project",
		Long: `Init adds what the project lacks: a go.mod that requires gdbridge, a main package,
lines in .gitignore, and the guard: an editor plugin, for you to turn on, that keeps scenes from
losing data while a Go class is missing. It overwrites nothing, and is safe to run again.`,
		Example: "  cd mygame\n  gdbridge init",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := findProject(args)
			if err != nil {
				return err
			}
			opts.Log = cmd.ErrOrStderr()
			if err := scaffold.Init(cmd.Context(), p, opts); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s is ready for Go. Mark a struct with //gd:class, then run `gdbridge edit`.\n", p.Dir)
			if !guard.Enabled(p) {
				fmt.Fprintf(cmd.OutOrStdout(), "The guard in %s keeps scenes from losing data while a Go class is missing, as in a clone that is not built yet.\n"+
					"To turn it on, %s.\n", guard.Dir, guard.HowToEnable)
			}
			return nil
		},
	}
	addModuleFlags(cmd, &opts)
	return cmd
}
