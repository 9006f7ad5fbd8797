package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newDoctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor [DIR]",
		Short: "Check the toolchain, the engine and the project",
		Long: `Doctor checks Go, the C compilers, the engine and the project, and says how to fix each fault.
It exits with 1 if a fault stops you from building and running here; a note does not.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			for f := range diagnose(cmd.Context(), dirArg(args)) {
				switch {
				case f.Err == nil:
					fmt.Fprintf(cmd.OutOrStdout(), "ok    %s: %s\n", f.Subject, f.Detail)
				case f.Optional:
					fmt.Fprintf(cmd.OutOrStdout(), "note  %s: %v\n", f.Subject, f.Err)
				default:
					fmt.Fprintf(cmd.OutOrStdout(), "FAULT %s: %v\n", f.Subject, f.Err)
					err = exitCode(exitFailure)
				}
			}
			return err
		},
	}
}
