package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the tool's version",
		Long:  "Version prints the tool's version, which is also the version of the module that new projects require.",
		Args:  cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			version, _ := toolchain.OwnVersion()
			fmt.Fprintln(cmd.OutOrStdout(), "gdbridge", version, runtime.Version(), target.Host())
		},
	}
}
