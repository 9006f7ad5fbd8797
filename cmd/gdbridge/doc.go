package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/reference"
)

func newDocCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doc NAME [MEMBER]",
		Short: "Describe a part of the engine's API, with its Go signature",
		Long: `Doc prints the Go form of a class, method, property, signal, virtual, enum, constant, global function or
built-in type, and the installed engine's own description of it. It takes the engine's spelling or Go's, and finds
inherited members. It needs no project. With no engine it prints the Go form alone, and fails.`,
		Example: "  gdbridge doc Sprite2D.GetPosition\n  gdbridge doc Button.button_pressed\n  gdbridge doc Node.ProcessMode\n  gdbridge doc lerp",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			index := reference.NewIndex()
			found, err := index.Find(strings.Join(args, "."))
			if err != nil {
				return err
			}
			var prose reference.Prose
			e, err := engine.Find(cmd.Context())
			if err == nil {
				prose, err = reference.LoadProse(cmd.Context(), e)
			}
			var pages []string
			for _, entry := range found {
				pages = append(pages, index.Page(entry, prose))
			}
			fmt.Fprint(cmd.OutOrStdout(), strings.Join(pages, "\n"))
			if err != nil {
				return fmt.Errorf("the description comes from the engine: %w", err)
			}
			return nil
		},
	}
}
