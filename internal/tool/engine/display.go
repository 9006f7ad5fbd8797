package engine

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

var (
	// windowless matches the flags with which the engine opens no window, or with which the user has chosen how it does.
	windowless = regexp.MustCompile(`^(?:-h|--(?:headless|display-driver|help|version|import|doctool|gdscript-docs|(?:export|dump|validate|convert)-.*))$`)
	// ownDisplay matches a launcher that sees to the display itself.
	ownDisplay = regexp.MustCompile(`(?is)\A#!.*(?:xvfb|display|--headless)`)
)

// CheckDisplay fails if the engine, run on a project with these arguments, would want a window where there can be none.
func (e *Engine) CheckDisplay(p *project.Project, args []string) error {
	if runtime.GOOS != target.Linux || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY")+os.Getenv("WAYLAND_SOCKET") != "" {
		return nil
	}
	if dir := os.Getenv("XDG_RUNTIME_DIR"); dir != "" && isFile(filepath.Join(dir, "wayland-0")) {
		return nil
	}
	if end := slices.IndexFunc(args, func(arg string) bool { return arg == "--" || arg == "++" }); end >= 0 {
		args = args[:end]
	}
	drivers := p.Settings.Get("display", "display_server/driver") + p.Settings.Get("display", "display_server/driver.linuxbsd")
	if slices.ContainsFunc(args, windowless.MatchString) || strings.Contains(drivers, "headless") ||
		strings.Contains(p.Settings.Get("", "_custom_features"), "dedicated_server") || ownDisplay.Match(head(e.Editor)) {
		return nil
	}
	return errors.New("there is no display for a window (DISPLAY and WAYLAND_DISPLAY are not set): add --headless, or use xvfb-run")
}

// head returns the start of a file, if it can be read.
func head(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, 4096))
	return start
}
