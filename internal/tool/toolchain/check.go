package toolchain

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// CheckModule fails unless the absolute path dir is in a Go module.
func CheckModule(dir string) error {
	if _, ok := project.Above(dir, "go.mod"); !ok {
		return advice.Errorf("run `gdbridge init` there to add Go to the project", "no go.mod in %s or any folder above it", dir)
	}
	return nil
}

// checkLibc refuses musl, whose loader cannot open a Go library once the program has started.
func checkLibc(ctx context.Context, cc string) error {
	words := Words(cc)
	machine, _ := exec.CommandContext(ctx, words[0], append(words[1:], "-dumpmachine")...).Output() // not every compiler answers
	if strings.Contains(string(machine), "musl") || strings.Contains(filepath.Base(words[0]), "musl") {
		return advice.Errorf("build and run on a system with glibc, or in a container that has it",
			"%s builds for musl, whose loader cannot open a Go library", cc)
	}
	return nil
}

// TryCompiler builds a small C library for t, to show that the compiler has its headers and its linker.
func TryCompiler(ctx context.Context, t target.Target) error {
	cc, err := Compiler(ctx, t)
	if err != nil {
		return err
	}
	if err := checkLibc(ctx, cc); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "gdbridge-cc-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	words := Words(cc)
	cmd := exec.CommandContext(ctx, words[0], append(words[1:], "-shared", "-fPIC", "-o", filepath.Join(dir, "try"+t.LibrarySuffix()), "-x", "c", "-")...)
	cmd.Stdin = strings.NewReader("#include <stdlib.h>\nvoid *try(void) { return malloc(1); }\n")
	if out, err := cmd.CombinedOutput(); err != nil {
		return advice.Errorf(installCompiler(target.Host(), t), "%s cannot build a library: %w\n%s", cc, err, strings.TrimSpace(string(out)))
	}
	return nil
}
