package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/edit"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func newBuildCommand() *cobra.Command {
	var opts builder.Options
	cmd := &cobra.Command{
		Use:   "build [DIR]",
		Short: "Build the project's library",
		Long: `Build generates the glue, builds the library into bin/, and writes the .gdextension file
and the extension list, so that Godot loads it. A failed build leaves the last good library.`,
		Example: "  gdbridge build\n  gdbridge build --release --target windows/amd64",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := findProject(args)
			if err != nil {
				return err
			}
			if err := p.HideVendor(); err != nil {
				return err
			}
			opts.Log = cmd.ErrOrStderr()
			if _, err = builder.Build(cmd.Context(), p, opts); err != nil || opts.Release || opts.Target != (target.Target{}) {
				return err
			}
			return edit.RecordCommand(p, opts)
		},
	}
	cmd.Flags().BoolVar(&opts.Release, "release", false, "build the stripped library that release templates load")
	addTargetFlag(cmd, &opts.Target)
	addTagsFlag(cmd, &opts.Tags)
	addLinkFlag(cmd, &opts.LinkFlags)
	return cmd
}

func addLinkFlag(cmd *cobra.Command, values *[]string) {
	cmd.Flags().StringArrayVar(values, "ldflags", nil, "`flags` for Go's linker, such as '-X main.version=1.2'")
}

// spellLinkFlag gives -ldflags, as the go command spells it, its second dash.
func spellLinkFlag(args []string) []string {
	args = append([]string{}, args...) // cobra takes nil to mean os.Args
	for i, arg := range args {
		if arg == "--" || arg == "-args" {
			break
		}
		if arg == "-ldflags" || strings.HasPrefix(arg, "-ldflags=") {
			args[i] = "-" + arg
		}
	}
	return args
}

func addTagsFlag(cmd *cobra.Command, tags *[]string) {
	cmd.Flags().StringSliceVar(tags, "tags", nil, "Go build `tags`, separated by commas")
}

func addTargetFlag(cmd *cobra.Command, t *target.Target) {
	cmd.Flags().Func("target", "the platform, as `OS/ARCH`: linux/amd64, linux/arm64, windows/amd64, darwin/amd64 or darwin/arm64",
		func(s string) (err error) {
			*t, err = target.Parse(s)
			return err
		})
}
