package main

import (
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

func newGenerateCommand() *cobra.Command {
	var opts builder.Options
	cmd := &cobra.Command{
		Use:   "generate [DIR]",
		Short: "Generate the glue that registers Go classes",
		Long: `Generate writes a .gen.go file in each package of the project that has //gd:class types.
Outside a Godot project, as in a library of classes, it does so for DIR and the packages below it.
Build, run, test and export generate for themselves.`,
		Example: "  gdbridge generate\n\nOr in a Go file:\n  //go:generate go tool gdbridge generate",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir, err := filepath.Abs(dirArg(args))
			if err != nil {
				return err
			}
			if p, err := project.Find(dir); err == nil {
				dir = p.Dir
			} else if !errors.Is(err, project.ErrNotFound) {
				return err
			}
			opts.Log = cmd.ErrOrStderr()
			defer progress.Wait(opts.Log, "reading the packages (the first time compiles the engine classes and is slow)")()
			return builder.Generate(cmd.Context(), dir, false, opts)
		},
	}
	addTagsFlag(cmd, &opts.Tags)
	return cmd
}
