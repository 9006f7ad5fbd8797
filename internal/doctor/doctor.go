// Package doctor checks that a machine and a project can build and run. It changes nothing.
package doctor

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/gdbridge/gdbridge/internal/advice"
	"github.com/gdbridge/gdbridge/internal/engine"
	"github.com/gdbridge/gdbridge/internal/project"
	"github.com/gdbridge/gdbridge/internal/self"
	"github.com/gdbridge/gdbridge/internal/target"
	"github.com/gdbridge/gdbridge/internal/toolchain"
)

// Finding is the outcome of one check.
type Finding struct {
	Subject string
	// Detail says what was found, if Err is nil.
	Detail string
	Err    error
	// Optional marks a fault that does not stop a build and a run on this machine.
	Optional bool
}

// Check examines the machine and the project that dir is in, and gives each finding as it is made.
func Check(ctx context.Context, dir string) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		going := true
		report := func(f Finding) { going = going && yield(f) }

		version, goErr := toolchain.GoVersion(ctx, "")
		report(Finding{Subject: "Go", Detail: version, Err: goErr})
		if goErr == nil {
			checkCompilers(ctx, report)
		}
		checkEngine(ctx, report)

		p, err := project.Find(dir)
		if err != nil {
			report(Finding{Subject: "project", Err: err, Optional: errors.Is(err, project.ErrNotFound)})
			return
		}
		report(Finding{Subject: "project", Detail: p.Dir})
		if goErr == nil {
			report(checkModule(ctx, p))
		}
		report(checkLibrary(p))
	}
}

func checkCompilers(ctx context.Context, report func(Finding)) {
	host := target.Host()
	if _, err := target.Parse(host.String()); err != nil {
		report(Finding{Subject: "this machine", Err: err})
	}
	for _, t := range target.All() {
		if t.OS == target.MacOS && runtime.GOOS != target.MacOS {
			continue
		}
		cc, err := toolchain.Compiler(ctx, t)
		if err == nil {
			err = toolchain.TryCompiler(ctx, t)
		}
		report(Finding{Subject: "C compiler for " + t.String(), Detail: cc, Err: err, Optional: t != host})
	}
}

func checkEngine(ctx context.Context, report func(Finding)) {
	e, err := engine.Find(ctx)
	if err != nil {
		report(Finding{Subject: "engine", Err: err})
		return
	}
	report(Finding{Subject: "engine", Detail: fmt.Sprintf("Godot %s, from %s: %s", e.Version.Number(), e.Source, e.Editor)})
	template, err := e.Template(target.Host(), true)
	if err == nil && !engine.Portable(template) {
		err = advice.Errorf("before you ship a game, run `gdbridge engine install --templates`",
			"%s is a distribution's, so its games run only on this machine", template)
	}
	report(Finding{Subject: "export template", Detail: template, Err: err, Optional: true})
}

func checkModule(ctx context.Context, p *project.Project) Finding {
	f := Finding{Subject: "Go module"}
	if f.Err = toolchain.CheckModule(p.Dir); f.Err != nil {
		return f
	}
	env, err := toolchain.ModuleEnv(ctx)
	if err != nil {
		f.Err = err
		return f
	}
	// Listing finds what a build would: a stale vendor folder, a missing checksum, a workspace that leaves the project out.
	const format = `{{if eq .ImportPath "` + self.Module + `/godot"}}{{.Module}}{{end}}`
	f.Detail, f.Err = toolchain.Output(ctx, p.Dir, append(env, "CGO_ENABLED=1"), "list", "-buildvcs=false", "-deps", "-f", format, "./...", self.Module+"/godot")
	if version, pinned := self.Version(); f.Err == nil && pinned && !strings.Contains(f.Detail, version) {
		f.Optional = true
		f.Err = advice.Errorf("use `go tool gdbridge`, which is the project's own version", "the project uses %s, but this tool is %s", f.Detail, version)
	}
	return f
}

func checkLibrary(p *project.Project) Finding {
	library := p.Library(target.Host(), false)
	f := Finding{Subject: "library", Detail: filepath.FromSlash(library), Optional: true}
	for _, name := range []string{library, p.ExtensionFile(), p.ExtensionList()} {
		if _, err := os.Stat(p.Path(name)); err != nil && f.Err == nil {
			f.Err = advice.Errorf("run `gdbridge build`", "%s is missing, so Godot will not find the Go classes", name)
		}
	}
	return f
}
