package scaffold

import (
	"cmp"
	"context"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

func createModule(ctx context.Context, changes *journal, dir string, opts Options) error {
	path := cmp.Or(opts.Module, defaultModule(dir))
	if err := module.CheckImportPath(path); err != nil {
		return advice.Errorf("give --module a path such as example.com/mygame", "%w", err)
	}
	file := new(modfile.File)
	if err := file.AddModuleStmt(path); err != nil {
		return err
	}
	return writeModule(ctx, changes, dir, file, opts, "mod", "tidy")
}

// defaultModule is under a reserved domain, so that a folder named like a standard package still gives a usable path.
func defaultModule(dir string) string { return "example.com/" + project.Slug(filepath.Base(dir)) }

// extendModule adds gdbridge to the user's module at root. It does not tidy, which could drop requirements of theirs.
func extendModule(ctx context.Context, changes *journal, root, dir string, opts Options) error {
	path := filepath.Join(root, "go.mod")
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	file, err := modfile.Parse(path, data, nil)
	if err != nil {
		return toolchain.Explain(err, err.Error())
	}
	if file.Module == nil {
		return advice.Errorf("add one, or delete the file", "%s has no module line", path)
	}
	if name := file.Module.Mod.Path; name == toolchain.Module {
		return nil
	} else if opts.Module != "" && opts.Module != name {
		return advice.Errorf("leave out --module", "%s already names the module %s", path, name)
	}
	return writeModule(ctx, changes, root, file, opts,
		"list", "-mod=mod", "-deps", dir, toolchain.Tool, toolchain.Module+"/classdb", toolchain.Module+"/gdtest")
}

// writeModule makes file require gdbridge, saves it in dir, and runs the go command that completes it and go.sum.
func writeModule(ctx context.Context, changes *journal, dir string, file *modfile.File, opts Options, resolve ...string) error {
	if _, err := toolchain.GoVersion(ctx, ""); err != nil {
		return err
	}
	if err := requireGdbridge(file, opts.Source); err != nil {
		return err
	}
	file.Cleanup()
	if err := changes.watch(filepath.Join(dir, "go.sum")); err != nil {
		return err
	}
	if err := changes.write(filepath.Join(dir, "go.mod"), modfile.Format(file.Syntax)); err != nil {
		return err
	}
	env, err := toolchain.PinningEnv(ctx)
	if err != nil {
		return err
	}
	defer progress.Wait(opts.Log, "getting the project's modules")()
	if _, err := toolchain.Output(ctx, dir, append(slices.Clip(env), "GOWORK=off"), resolve...); err != nil {
		return advice.Errorf("check the network; to fetch gdbridge from a repository of your own, set GOPRIVATE="+toolchain.Module+
			" and git's insteadOf as you did to install it, or pass --source with a checkout", "%w", err)
	}
	return joinWorkspace(ctx, changes, dir, env, opts)
}

// requireGdbridge adds gdbridge and its tool to a module. A version that the user has chosen stays.
func requireGdbridge(file *modfile.File, source string) error {
	if file.Go == nil || version.Compare("go"+file.Go.Version, "go"+toolchain.GoLine) < 0 {
		if err := file.AddGoStmt(toolchain.GoLine); err != nil {
			return err
		}
	}
	if err := file.AddTool(toolchain.Tool); err != nil {
		return err
	}
	required := slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == toolchain.Module })
	if source == "" {
		if required {
			return nil
		}
		if version, pinned := toolchain.OwnVersion(); pinned {
			return file.AddRequire(toolchain.Module, version)
		}
		var found bool
		if source, found = toolchain.Checkout(); !found {
			return advice.Errorf("pass --source with the path of a gdbridge checkout", "this gdbridge was built from a checkout, which cannot be found")
		}
	}
	source, err := filepath.Abs(source)
	if err != nil {
		return err
	}
	if !toolchain.IsCheckout(source) {
		return advice.Errorf("give --source the folder that holds gdbridge's go.mod", "%s is not a checkout of %s", source, toolchain.Module)
	}
	if !required {
		file.AddNewRequire(toolchain.Module, "v0.0.0", false)
	}
	return file.AddReplace(toolchain.Module, "", filepath.ToSlash(source), "")
}

// joinWorkspace adds the module to the go.work file that governs dir, without which the go command refuses to build it.
func joinWorkspace(ctx context.Context, changes *journal, dir string, env []string, opts Options) error {
	work, err := toolchain.Output(ctx, dir, env, "env", "GOWORK")
	if err != nil || work == "" || work == "off" {
		return err
	}
	if err := changes.watch(work); err != nil {
		return err
	}
	if _, err := toolchain.Output(ctx, dir, env, "work", "use", "."); err != nil {
		return fmt.Errorf("add the project to %s: %w", work, err)
	}
	progress.Printf(opts.Log, "the project is now part of the workspace %s", work)
	return nil
}
