package engine

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
)

// Stable Debian has no Godot 4, and unstable's needs a newer C library than the system's. So the engine is
// unpacked with all that it depends on, and pointed at that private copy. Nothing outside the cache changes.

var debianPrograms = []string{"godot", "godot-template-debug", "godot-template-release"}

// debianLayouts gives the library folder and the loader of each processor.
var debianLayouts = map[string]struct{ libraries, loader string }{
	"amd64": {"root/usr/lib/x86_64-linux-gnu", "ld-linux-x86-64.so.2"},
	"arm64": {"root/usr/lib/aarch64-linux-gnu", "ld-linux-aarch64.so.1"},
}

// debianMirror returns the address from which this machine gets Debian itself, or "" on any other system.
func debianMirror(ctx context.Context) string {
	release, err := os.ReadFile("/etc/os-release")
	if _, known := debianLayouts[runtime.GOARCH]; err != nil || !known {
		return ""
	}
	sources, err := command(ctx, "apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE) $(COMPONENT)")
	if err != nil {
		return ""
	}
	return chooseMirror(string(release), sources)
}

// chooseMirror picks from lines of "address suite component". Other vendors' repositories use Debian's suite
// names too, so an address that ends as Debian's own do is preferred.
func chooseMirror(osRelease, sources string) string {
	facts := map[string]string{}
	for line := range strings.Lines(osRelease) {
		key, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		facts[key] = strings.Trim(value, `"'`)
	}
	if facts["ID"] != "debian" {
		return ""
	}
	suites := []string{facts["VERSION_CODENAME"], "oldstable", "stable", "testing", "unstable", "sid"}
	fallback := ""
	for line := range strings.Lines(sources) {
		f := strings.Fields(line)
		if len(f) != 3 || !slices.Contains(suites, f[1]) || f[2] != "main" || strings.HasPrefix(f[0], "cdrom:") {
			continue
		}
		address := strings.TrimRight(f[0], "/")
		if strings.HasSuffix(address, "/debian") || strings.HasSuffix(address, "/debian.list") {
			return address
		}
		if fallback == "" && f[1] == facts["VERSION_CODENAME"] {
			fallback = address
		}
	}
	return fallback
}

func unpackDebian(ctx context.Context, mirror, scratch, final string, log io.Writer) (string, error) {
	if strings.ContainsAny(final, `:;"$`) {
		return "", advice.Errorf("set GDBRIDGE_CACHE to another folder", `a library search path cannot hold : ; " or $, as %s does`, final)
	}
	progress.Printf(log, "installing Godot from Debian unstable into %s; the system is not changed", final)
	apt := filepath.Join(scratch, "apt")
	packages, err := fetchPackages(ctx, mirror, apt, append([]string{"patchelf"}, debianPrograms...), log)
	if err != nil {
		return "", advice.Errorf("check the network, and that debian-archive-keyring is up to date; or run `gdbridge engine install --official`", "%w", err)
	}
	defer progress.Wait(log, fmt.Sprintf("unpacking %d packages", len(packages)))()
	for _, deb := range packages {
		if _, err := command(ctx, "dpkg-deb", "--extract", deb, filepath.Join(scratch, "root")); err != nil {
			return "", err
		}
	}
	if err := relocate(ctx, scratch, final); err != nil {
		return "", err
	}
	return "bin/godot", os.RemoveAll(apt)
}

// relocate moves the programs to bin, and makes them use the loader and libraries that will be under final.
func relocate(ctx context.Context, scratch, final string) error {
	layout := debianLayouts[runtime.GOARCH]
	now, later := filepath.Join(scratch, layout.libraries), filepath.Join(final, layout.libraries)
	// PulseAudio's own search path names the system's folders, and would hide the one set here.
	pulse, err := filepath.EvalSymlinks(filepath.Join(now, "libpulse.so.0"))
	var edits [][]string
	if err == nil {
		edits = append(edits, []string{"--remove-rpath", pulse})
	}
	if err := os.Mkdir(filepath.Join(scratch, "bin"), 0o755); err != nil {
		return err
	}
	for _, name := range debianPrograms {
		program := filepath.Join(scratch, "bin", name)
		if err := os.Rename(filepath.Join(scratch, "root/usr/bin", name), program); err != nil {
			return err
		}
		edits = append(edits,
			[]string{"--set-interpreter", filepath.Join(later, layout.loader), program},
			[]string{"--force-rpath", "--set-rpath", later + ":" + filepath.Join(later, "pulseaudio"), program})
	}
	patchelf := []string{"--library-path", now, filepath.Join(scratch, "root/usr/bin/patchelf")}
	for _, edit := range edits {
		if _, err := command(ctx, filepath.Join(now, layout.loader), slices.Concat(patchelf, edit)...); err != nil {
			return err
		}
	}
	return nil
}

// command runs a program and returns its output. An error includes its messages.
func command(ctx context.Context, name string, args ...string) (string, error) {
	var out strings.Builder
	err := commandTo(ctx, &out, name, args...)
	return out.String(), err
}

func commandTo(ctx context.Context, out io.Writer, name string, args ...string) error {
	var messages bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = out, &messages, 2*time.Second
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", filepath.Base(name), err, bytes.TrimSpace(messages.Bytes()))
	}
	return nil
}
