package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/scaffold"
)

func newInitCommand() *cobra.Command {
	var opts scaffold.Options
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Add Go to an existing Godot project",
		Long: `Init adds what the project lacks: a go.mod that requires gdbridge, a main package,
and lines in .gitignore. It overwrites nothing, and is safe to run again.`,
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
			return nil
		},
	}
	addModuleFlags(cmd, &opts)
	return cmd
}
