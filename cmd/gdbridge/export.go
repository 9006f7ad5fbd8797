package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/exporter"
)

func newExportCommand() *cobra.Command {
	var opts exporter.Options
	cmd := &cobra.Command{
		Use:   "export [DIR]",
		Short: "Make a game that runs without the editor",
		Long: `Export builds the libraries, imports the assets, exports the game, and prints its path.
It uses the first preset for the target in export_presets.cfg, or plain settings if there is none,
and installs the export templates if they are missing. Ship all the files that it writes.`,
		Example: "  gdbridge export\n  gdbridge export --target windows/amd64 -o dist/mygame.exe\n  gdbridge export --preset Demo --debug",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := findProject(args)
			if err != nil {
				return err
			}
			opts.Log = cmd.ErrOrStderr()
			e, err := engine.Ensure(cmd.Context(), opts.Log)
			if err != nil {
				return err
			}
			game, err := exporter.Export(cmd.Context(), e, p, opts)
			if err == nil {
				fmt.Fprintln(cmd.OutOrStdout(), game)
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&opts.Debug, "debug", false, "use the debug template and library")
	cmd.Flags().StringVar(&opts.Preset, "preset", "", "the `name` of a preset in export_presets.cfg")
	cmd.Flags().StringVarP(&opts.Output, "output", "o", "", "the game's `file` (default: the preset's path, or export/OS-ARCH/NAME)")
	cmd.Flags().BoolVar(&opts.Strict, "strict", false, "fail if the editor logs an error, even one that does not stop its export")
	addTargetFlag(cmd, &opts.Target)
	addTagsFlag(cmd, &opts.Tags)
	addLinkFlag(cmd, &opts.LinkFlags)
	return cmd
}
