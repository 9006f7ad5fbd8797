// Command vet runs go vet's analysers over packages, tests included, as each target other than the host sees them.
//
// `go vet` cannot do this job: it needs a C compiler for the target, which for macOS only a Mac has, and it first
// compiles every dependency, the engine classes too. This command only type-checks source. Every package is
// type-checked for every target; the analysers skip a package whose files are those that the linter saw on the host.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime/debug"
	"slices"

	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/suite/vet"
	"golang.org/x/tools/go/packages"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func main() {
	log.SetFlags(0)
	debug.SetGCPercent(300)
	flag.Parse()
	patterns := flag.Args()
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	l, err := newLoader(".", patterns)
	if err != nil {
		log.Fatal(err)
	}
	failed := false
	for _, t := range slices.DeleteFunc(target.All(), func(t target.Target) bool { return t == target.Host() }) {
		findings, err := check(l, t)
		if err != nil {
			log.Fatalf("vet for %s: %v", t, err)
		}
		for _, finding := range findings {
			fmt.Println(finding)
		}
		fmt.Printf("%s: %d findings\n", t, len(findings))
		failed = failed || len(findings) > 0
	}
	if failed {
		os.Exit(1)
	}
}

// check returns the type errors of the packages on t or, if there are none, what the analysers find.
func check(l *loader, t target.Target) ([]string, error) {
	roots, findings, err := l.load(t)
	if err != nil || len(findings) > 0 {
		return findings, err
	}
	roots = slices.DeleteFunc(roots, l.sameAsHost)
	for _, p := range roots {
		// Dependencies have no function bodies to learn facts from.
		p.Imports = map[string]*packages.Package{}
	}
	graph, err := checker.Analyze(vet.Suite, roots, nil)
	if err != nil {
		return nil, err
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			return nil, fmt.Errorf("%s: %w", action, action.Err)
		}
		for _, d := range action.Diagnostics {
			if at := action.Package.Fset.Position(d.Pos); isSource(action.Package, at.Filename) {
				findings = append(findings, fmt.Sprintf("%s: %s", at, d.Message))
			}
		}
	}
	slices.Sort(findings)
	return slices.Compact(findings), nil
}

// isSource leaves out the files that cgo writes.
func isSource(p *packages.Package, file string) bool {
	return slices.Contains(p.GoFiles, file) || slices.Contains(p.OtherFiles, file)
}
