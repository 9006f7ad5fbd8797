package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func newEngineCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "engine",
		Short: "Show or install the Godot engine",
		Long: `gdbridge looks for Godot 4.6 or later in the GODOT variable, then on PATH, then in its cache.
Commands that need an engine install one if there is none. With no subcommand, engine is engine show.`,
		Args: cobra.NoArgs,
		RunE: newEngineShowCommand().RunE,
	}
	cmd.AddCommand(newEngineShowCommand(), newEngineInstallCommand())
	return cmd
}

func newEngineShowCommand() *cobra.Command {
	var pathOnly bool
	cmd := &cobra.Command{
		Use:   "show",
		Short: "Show the engine and templates in use",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			e, err := engine.Find(cmd.Context())
			if err != nil {
				return err
			}
			if pathOnly {
				fmt.Fprintln(cmd.OutOrStdout(), e.Editor)
			} else {
				describeEngine(cmd.OutOrStdout(), e)
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&pathOnly, "path", false, "print only the editor's path")
	return cmd
}

func newEngineInstallCommand() *cobra.Command {
	var official, templates bool
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Install an engine in the cache, unless one is found",
		Long: `Install puts Godot in the cache (GDBRIDGE_CACHE, or gdbridge in your cache folder), and changes nothing else.
On Debian it comes from Debian unstable, through your own mirror. Elsewhere it is the official release,
checked against its published checksum; GDBRIDGE_RELEASES names a mirror for that.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ensure := engine.Ensure
			if official {
				ensure = engine.InstallOfficial
			}
			e, err := ensure(cmd.Context(), cmd.ErrOrStderr())
			if err == nil && templates {
				err = e.InstallTemplates(cmd.Context(), cmd.ErrOrStderr())
			}
			if err == nil {
				describeEngine(cmd.OutOrStdout(), e)
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&official, "official", false, "install the official release, even on Debian or beside another engine")
	cmd.Flags().BoolVar(&templates, "templates", false, "also install the official export templates (a large download)")
	return cmd
}

func describeEngine(w io.Writer, e *engine.Engine) {
	fmt.Fprintf(w, "Godot %s, from %s\n  editor: %s\n", e.Version.Full, e.Source, e.Editor)
	for _, t := range target.All() {
		for _, release := range []bool{false, true} {
			if path, err := e.Template(t, release); err == nil {
				fmt.Fprintf(w, "  %s %s template: %s\n", t, target.Mode(release), path)
			}
		}
	}
}
