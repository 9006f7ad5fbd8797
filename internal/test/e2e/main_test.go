//go:build linux

package e2e

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/mod/module"

	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

const version = "v0.0.1"

var (
	godot    *engine.Engine
	checkout string
	// scratch holds the snapshot, the module caches and the installed tools.
	scratch string
	// offline is the environment of a machine that can get every module but gdbridge.
	offline []string
	// installed is the tool as `go install` gives it.
	installed user
)

func TestMain(m *testing.M) {
	err := setUp(context.Background())
	code := 1
	if err == nil {
		code = m.Run()
	} else {
		fmt.Println(err)
	}
	_ = os.RemoveAll(scratch)
	os.Exit(code)
}

func snapshot() string { return filepath.Join(scratch, "repository") }

func setUp(ctx context.Context) (err error) {
	if godot, err = engine.Find(ctx); err != nil {
		return err
	}
	if checkout, err = filepath.Abs("../../.."); err != nil {
		return err
	}
	if scratch, err = os.MkdirTemp("", "gdbridge-e2e-"); err != nil {
		return err
	}
	if offline, err = offlineEnv(ctx); err != nil {
		return err
	}
	commit, err := takeSnapshot(ctx)
	if err != nil {
		return err
	}
	installed = user{filepath.Join(scratch, "bin", "gdbridge"), slices.Concat(offline, []string{
		"GOMODCACHE=" + filepath.Join(scratch, "modules"), "GOBIN=" + filepath.Join(scratch, "bin"),
	})}
	// These settings apply to the install alone, as they do when typed before the command.
	_, err = command(ctx, scratch, slices.Concat(installed.env, []string{
		"GOPRIVATE=" + toolchain.Module, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + snapshot() + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + toolchain.Module,
		"GONOSUMDB=*",
	}), "go", "install", toolchain.Tool+"@"+commit)
	return err
}

// offlineEnv serves other modules from this machine's module cache. The checksum database and the engine's
// releases are at addresses that lead nowhere, so that any use of them fails.
func offlineEnv(ctx context.Context) ([]string, error) {
	cache, err := command(ctx, checkout, nil, "go", "env", "GOMODCACHE")
	if err != nil {
		return nil, err
	}
	sums, err := os.ReadFile(filepath.Join(checkout, "go.sum"))
	if err != nil {
		return nil, err
	}
	var others []string
	for line := range strings.Lines(string(sums)) {
		others = append(others, strings.Fields(line)[0])
	}
	// A view of the cache that leaves out any copy of gdbridge.
	proxy := filepath.Join(scratch, "proxy")
	for _, path := range slices.Compact(others) {
		escaped, err := module.EscapePath(path)
		if err != nil {
			return nil, err
		}
		if err := os.MkdirAll(filepath.Join(proxy, escaped), 0o755); err != nil {
			return nil, err
		}
		if err := os.Symlink(filepath.Join(strings.TrimSpace(cache), "cache/download", escaped, "@v"), filepath.Join(proxy, escaped, "@v")); err != nil && !os.IsExist(err) {
			return nil, err
		}
	}
	return []string{
		"GOPROXY=" + toolchain.FileProxy(proxy), "GOPRIVATE=", "GONOPROXY=", "GOWORK=",
		"GOSUMDB=sum.golang.org file:///nowhere", "GONOSUMDB=" + strings.Join(others, ","), "GIT_ALLOW_PROTOCOL=file",
		"GOFLAGS=-modcacherw -trimpath -buildmode=pie " + builder.NoClassDebugInfo, "GODOT=" + godot.Editor, "GDBRIDGE_RELEASES=no-server:",
	}, nil
}

func takeSnapshot(ctx context.Context) (commit string, err error) {
	const script = `set -e
		git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cf - -T - | tar -xf - -C "$1"
		cd "$1"
		export GIT_CONFIG_GLOBAL=/dev/null
		git init -q
		git add -A -f
		git -c user.name=test -c user.email=test@example.com commit -qm snapshot
		git tag "$2"`
	if err := os.Mkdir(snapshot(), 0o755); err != nil {
		return "", err
	}
	if _, err := command(ctx, checkout, nil, "sh", "-c", script, "sh", snapshot(), version); err != nil {
		return "", err
	}
	commit, err = command(ctx, snapshot(), nil, "git", "rev-parse", "HEAD")
	return strings.TrimSpace(commit), err
}

// command returns all that a program printed. An error includes it.
func command(ctx context.Context, dir string, env []string, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, 20*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 10 * time.Second
	out, err := cmd.CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s", name, strings.Join(args, " "), err, out)
	}
	return string(out), err
}
