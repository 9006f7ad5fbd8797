package compat

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"golang.org/x/mod/modfile"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const module = "github.com/gdbridge/gdbridge"

// build is a build of the engine, with the library that it loads.
type build string

const (
	editorBuild     build = "editor"
	releaseTemplate build = "release"
)

var builds = []build{editorBuild, releaseTemplate}

// checkout is a source tree of gdbridge, and the tool built from it.
type checkout struct {
	dir, tool string
	godot     *engine.Engine
}

// openCheckout builds the tool of the tree at dir into the folder scratch.
func openCheckout(ctx context.Context, dir, scratch string) (c checkout, err error) {
	if c.dir, err = filepath.Abs(dir); err != nil {
		return c, err
	}
	if c.godot, err = engine.Find(ctx); err != nil {
		return c, err
	}
	c.tool = filepath.Join(scratch, "gdbridge"+target.Host().ExeSuffix())
	_, err = command(ctx, c.dir, "go", "build", "-o", c.tool, "./cmd/gdbridge")
	return c, err
}

// command returns all that a program printed. An error includes it.
func command(ctx context.Context, dir, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOWORK=")
	out, err := cmd.CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s", name, strings.Join(args, " "), err, out)
	}
	return string(out), err
}

// copyFiles copies each file to the slash-separated name that rename gives, unless that is empty.
func copyFiles(dst, src string, rename func(string) string) error {
	return fs.WalkDir(os.DirFS(src), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || rename(name) == "" {
			return err
		}
		data, err := os.ReadFile(filepath.Join(src, name))
		if err == nil {
			_, err = files.Write(filepath.Join(dst, rename(name)), data, 0o644)
		}
		return err
	})
}

// workingCopy is a project in a temporary folder, which uses the gdbridge of a checkout.
type workingCopy struct {
	checkout
	root string
}

// unpack copies recorded projects, one over the other, into root.
func (c checkout) unpack(root string, recorded ...string) (workingCopy, error) {
	for _, dir := range recorded {
		if err := copyFiles(root, dir, func(name string) string { return strings.TrimSuffix(name, ".txt") }); err != nil {
			return workingCopy{}, err
		}
	}
	w := workingCopy{c, root}
	return w, w.useCheckout()
}

func (w workingCopy) path(name string) string { return filepath.Join(w.root, name) }

// useCheckout makes a workspace, which shares the checkout's compiled packages. The project's own requirements go,
// because their old versions would have to be downloaded.
func (w workingCopy) useCheckout() error {
	mod, err := parseModule(w.path("go.mod"))
	if err != nil {
		return err
	}
	own, err := parseModule(filepath.Join(w.dir, "go.mod"))
	if err != nil {
		return err
	}
	mod.SetRequire(nil)
	work := fmt.Sprintf("go %s\n\nuse .\nuse %q\n", own.Go.Version, w.dir)
	return errors.Join(w.writeModule(mod), os.WriteFile(w.path("go.work"), []byte(work), 0o644))
}

func (w workingCopy) writeModule(mod *modfile.File) error {
	mod.Cleanup()
	return os.WriteFile(w.path("go.mod"), modfile.Format(mod.Syntax), 0o644)
}

func parseModule(path string) (*modfile.File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return modfile.Parse(path, data, nil)
}

// buildWithTool regenerates the glue and builds the library.
func (w workingCopy) buildWithTool(ctx context.Context, b build) error {
	_, err := command(ctx, w.root, w.tool, "build", fmt.Sprint("--release=", b == releaseTemplate))
	return err
}

// buildWithGo builds the library with no tool. Its path and the release flags are spelt out, since users' scripts have them.
func (w workingCopy) buildWithGo(ctx context.Context, b build) error {
	extensions, err := fs.Glob(os.DirFS(w.root), "*.gdextension")
	if err != nil || len(extensions) != 1 {
		return errors.Join(err, fmt.Errorf("%s needs exactly one .gdextension file", w.root))
	}
	// The editor would write this list on its first start.
	if _, err := files.Write(w.path(".godot/extension_list.cfg"), []byte("res://"+extensions[0]+"\n"), 0o644); err != nil {
		return err
	}
	mode, flags := "debug", []string{"-ldflags=-w"}
	if b == releaseTemplate {
		mode, flags = "release", []string{"-tags=gdbridge_release", "-ldflags=-s -w -X=" + module + "/internal/mode.release=1"}
	}
	platform := strings.NewReplacer("darwin", "macos", "amd64", "x86_64").Replace(runtime.GOOS + "." + mode + "." + runtime.GOARCH)
	library := "bin/" + strings.TrimSuffix(extensions[0], "gdextension") + platform + target.Host().LibrarySuffix()
	args := append([]string{"build", "-buildmode=c-shared", "-trimpath", "-buildvcs=false", builder.NoClassDebugInfo, "-o", library}, flags...)
	_, err = command(ctx, w.root, "go", args...)
	return err
}

// run runs the main scene, and returns what it printed. Any error, leak or crash in the engine is an error.
func (w workingCopy) run(ctx context.Context, b build, args ...string) (string, error) {
	program := w.godot.Editor
	if b == releaseTemplate {
		template, err := w.godot.EnsureTemplate(ctx, target.Host(), true, io.Discard)
		if err != nil {
			return "", err
		}
		p, err := project.Open(w.root)
		if err != nil {
			return "", err
		}
		if program, err = engine.PlaceTemplate(template, p); err != nil {
			return "", err
		}
	}
	home := w.path(".home")
	result, err := engine.Run(ctx, engine.Command{
		Path: program, Dir: w.root, Args: append([]string{"--headless"}, args...), Timeout: 3 * time.Minute,
		Env: []string{"XDG_CONFIG_HOME=" + home, "XDG_DATA_HOME=" + home, "XDG_CACHE_HOME=" + home},
	})
	if err == nil && result.Err() != nil {
		err = fmt.Errorf("%w\nThe engine said:\n%s", result.Err(), result.Messages())
	}
	return result.Output, err
}

// frameLimit ends a game whose script failed before it could quit.
const frameLimit = "600"

// save has the game write its scenes and resources.
func (w workingCopy) save(ctx context.Context) error {
	if err := os.RemoveAll(w.path("saved")); err != nil {
		return err
	}
	_, err := w.run(ctx, editorBuild, "--quit-after", frameLimit, "--", "save")
	return err
}

// observe runs the game. It returns what the game saw even if the run had errors.
func (w workingCopy) observe(ctx context.Context, b build) (Facts, error) {
	_, runErr := w.run(ctx, b, "--quit-after", frameLimit)
	seen, err := readFacts(w.path("seen.txt"))
	return seen, errors.Join(runErr, err, os.RemoveAll(w.path("seen.txt")))
}
