package editor

import (
	"os"
	"path/filepath"
	"testing"
)

// Tooltips and icons need a window. With SCREENSHOTS set to a folder, this leaves pictures there.
func TestInAWindow(t *testing.T) {
	e := newGame(t)
	e.NotEmpty(os.Getenv("DISPLAY"), "this test needs a display: run it with `make test-editor`, which uses Xvfb")
	e.open("--rendering-driver", "opengl3", "--single-window", "--windowed", "--resolution", "1600x1000", "--position", "0,0")
	e.step("the inspector shows the icon, the plugin and the tooltip", func(e editor) {
		e.ask("EditorInterface.edit_node(node('Player'))")
		e.await("texts(EditorInterface.get_inspector(), 'Label')", "Inspector plugin of version-000")
		e.await("help('Player')", "Player walks to the right.")
		e.ask("hover('speed')")
		e.await("tooltip()", "Speed is in pixels a second.")
		if dir := os.Getenv("SCREENSHOTS"); dir != "" {
			e.ask("screenshot(%q)", filepath.Join(dir, "editor.png"))
		}
		e.Equal("res://player.svg", e.ask("icon('Player')"))
	}, "V-Sync", "XDG", "X11")
	e.step("exit is clean", editor.quit)
}
