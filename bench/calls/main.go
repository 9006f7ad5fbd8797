// Calls measures a call from GDScript into Go beside one into GDScript, on the main thread and on the engine's
// workers, in this machine's release template and in the Windows engine under Wine. Run it from the repository's top.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// limit is the most that a call on the main thread may cost, as a multiple of GDScript's.
const limit = 1.5

var (
	calls  = flag.String("calls", "300000", "calls on each thread in a round")
	rounds = flag.String("rounds", "7", "rounds, of which the median counts")
	only   = flag.String("target", "", "measure only this `OS/ARCH`")
)

func main() {
	flag.Parse()
	fmt.Println("| Target | Thread/call | GDScript, ns | Go, ns | Ratio |\n|---|---|---|---|---|")
	for _, t := range []target.Target{target.Host(), {OS: target.Windows, Arch: "amd64"}} {
		if *only != "" && *only != t.String() {
			continue
		}
		output, err := measure(context.Background(), t)
		if err == nil {
			err = report(t, output)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

func measure(ctx context.Context, t target.Target) (string, error) {
	dir, err := os.MkdirTemp("", "gdbridge-calls-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	source, err := project.Open("bench/calls/project")
	if err != nil {
		return "", err
	}
	if _, err := builder.Build(ctx, source, builder.Options{Target: t, Release: true, Log: os.Stderr}); err != nil {
		return "", err
	}
	staged, err := engine.Stage(source, dir)
	if err != nil {
		return "", err
	}
	if err := staged.WriteExtensionFor(source.Library(t, true)); err != nil {
		return "", err
	}
	line, err := commandFor(ctx, t, staged)
	if err != nil {
		return "", err
	}
	line = append(line, "--headless", "--", *calls, *rounds)
	result, err := engine.Run(ctx, engine.Command{Path: line[0], Args: line[1:], Dir: dir, Timeout: 10 * time.Minute})
	if err != nil {
		return "", err
	}
	return result.Output, result.Err()
}

// commandFor puts t's template into the project.
func commandFor(ctx context.Context, t target.Target, staged *project.Project) ([]string, error) {
	if t == target.Host() {
		e, err := engine.Ensure(ctx, os.Stderr)
		if err != nil {
			return nil, err
		}
		program, err := e.EnsureTemplate(ctx, t, true, os.Stderr)
		if err == nil {
			program, err = engine.PlaceTemplate(program, staged)
		}
		return []string{program}, err
	}
	cmd := exec.CommandContext(ctx, "build/engines/windows.sh")
	cmd.Stderr = os.Stderr
	template, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	program, err := engine.PlaceTemplate(strings.TrimSpace(string(template)), staged)
	if err != nil {
		return nil, err
	}
	if err := os.Rename(program, program+".exe"); err != nil {
		return nil, err
	}
	wine, err := filepath.Abs("build/wine/run.sh")
	return []string{wine, program + ".exe"}, err
}

func report(t target.Target, output string) error {
	var cases []string
	script, native := map[string][]float64{}, map[string][]float64{}
	for line := range strings.Lines(output) {
		var name string
		var a, b float64
		if _, err := fmt.Sscanf(line, "result %s %f %f", &name, &a, &b); err != nil {
			continue
		}
		if script[name] == nil {
			cases = append(cases, name)
		}
		script[name], native[name] = append(script[name], a), append(native[name], b)
	}
	if len(cases) == 0 {
		return fmt.Errorf("no results for %s:\n%s", t, output)
	}
	for _, name := range cases {
		a, b := median(script[name]), median(native[name])
		verdict := ""
		if strings.HasPrefix(name, "main/") && b/a > limit {
			verdict = fmt.Sprintf(", over the target of %v", limit)
		}
		fmt.Printf("| %s | %s | %.0f | %.0f | %.2f%s |\n", t, name, a, b, b/a, verdict)
	}
	return nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
