package editor

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/classdb/internal/classinfo"
	"github.com/gdbridge/gdbridge/godot"
)

// A new build first starts in an engine of its own, where it writes its outline and exits. A panic in an
// init function, or a damaged file, would otherwise take the editor and its unsaved work with it.
const (
	probeLibrary = "GDBRIDGE_PROBE_LIBRARY"
	probeAnswer  = "GDBRIDGE_PROBE_ANSWER"
	probeTimeout = 20 * time.Second
)

func answerProbe(describe func() []classinfo.Class) {
	if asked := os.Getenv(probeLibrary); asked == "" || asked != libraryPath() {
		return
	}
	if err := os.WriteFile(os.Getenv(probeAnswer), []byte(classinfo.OutlineOf(describe())), 0o644); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// probe returns the outline of the build that is now in the library's file.
func (l *library) probe() (classinfo.Outline, error) {
	if err := os.MkdirAll(l.copies, 0o755); err != nil {
		return "", err
	}
	answer, log := filepath.Join(l.copies, "outline"), filepath.Join(l.copies, "probe.log")
	defer func() { _, _ = os.Remove(answer), os.Remove(log) }()

	ctx, cancel := context.WithTimeout(context.Background(), probeTimeout)
	defer cancel()
	// If the library does not load, the missing script keeps the engine from going on to run the game.
	cmd := exec.CommandContext(ctx, godot.OS().GetExecutablePath(), "--headless", "--no-header", "--disable-crash-handler",
		"--path", systemPath("res://"), "--log-file", log, "--check-only", "--script", answer+".gd", "--quit")
	cmd.Env = append(os.Environ(), probeLibrary+"="+l.path, probeAnswer+"="+answer)
	cmd.WaitDelay = time.Second
	output, runErr := cmd.CombinedOutput()
	if outline, err := os.ReadFile(answer); err == nil {
		return classinfo.Outline(outline), nil
	}
	if ctx.Err() != nil {
		runErr = fmt.Errorf("its init functions were still running after %v", probeTimeout)
	} else if runErr == nil {
		runErr = errors.New("the engine did not load it")
	}
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	return "", fmt.Errorf("%w\n%s", runErr, strings.Join(lines[:min(len(lines), 20)], "\n"))
}
