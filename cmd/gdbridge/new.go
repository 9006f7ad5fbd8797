package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/scaffold"
)

func newNewCommand() *cobra.Command {
	var opts scaffold.Options
	cmd := &cobra.Command{
		Use:   "new DIR",
		Short: "Create a project",
		Long: `New creates a small working project in a new or empty folder: a scene, a Go class, a test,
a .gitignore, a CI workflow, and an editor plugin that guards scenes while a Go class is missing.
Its go.mod requires this version of gdbridge.`,
		Example: "  gdbridge new mygame\n  gdbridge new --module example.com/me/mygame mygame",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts.Log = cmd.ErrOrStderr()
			p, err := scaffold.New(cmd.Context(), args[0], opts)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Created %s. In that folder, try:\n  gdbridge run\n  gdbridge test\n  gdbridge edit\n", p.Dir)
			}
			return err
		},
	}
	addModuleFlags(cmd, &opts)
	return cmd
}

func addModuleFlags(cmd *cobra.Command, opts *scaffold.Options) {
	cmd.Flags().StringVar(&opts.Module, "module", "", "the new module's `path` (default example.com/FOLDER)")
	cmd.Flags().StringVar(&opts.Source, "source", "", "use the gdbridge checkout in this `folder`, through a replace directive")
}
