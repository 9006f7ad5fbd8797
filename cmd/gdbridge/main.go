// Command gdbridge creates, builds, runs, tests and exports Godot projects written in Go.
//
// Run `gdbridge help` for its commands. It exits with 0 on success, 1 on failure and 2 on wrong usage;
// commands that run the engine pass its exit code on.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second interrupt ends the tool at once.
	context.AfterFunc(ctx, stop)
	code, done := handOver(ctx, os.Args[1:], os.Stderr)
	if !done {
		code = execute(ctx, os.Args[1:], os.Stdout, os.Stderr)
	}
	stop()
	os.Exit(code)
}
