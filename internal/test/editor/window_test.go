package editor

import (
	"os"
	"path/filepath"
	"testing"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

// Tooltips, icons and the work on scripts need a window. With SCREENSHOTS set to a folder, this leaves pictures there.
func TestInAWindow(t *testing.T) {
	e := newGame(t)
	e.NotEmpty(os.Getenv("DISPLAY"), "this test needs a display: run it with `make test-editor`, which uses Xvfb")
	testfiles.Write(t, e.dir, testfiles.Fixture(t, "testdata/authoring"))
	e.open("--rendering-driver", "opengl3", "--single-window", "--windowed", "--resolution", "1600x1000", "--position", "0,0")
	t.Cleanup(func() {
		if t.Failed() {
			e.screenshot("failure")
			e.ask("EditorInterface.stop_playing_scene()")
		}
	})
	e.step("the inspector shows the icon, the plugin and the tooltip", func(e editor) {
		e.ask("EditorInterface.edit_node(node('Player'))")
		e.await("texts(EditorInterface.get_inspector(), 'Label')", "Inspector plugin of version-000")
		e.await("help('Player')", "Player walks to the right.")
		e.ask("hover('speed')")
		e.await("tooltip()", "Speed is in pixels a second.")
		e.screenshot("editor")
		e.Equal("res://player.svg", e.ask("icon('Player')"))
	}, "V-Sync", "XDG", "X11")
	writeScripts(e)
	e.step("exit is clean", editor.quit)
}

func (e editor) screenshot(name string) {
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		for range 5 { // Each answer takes a frame, in which the editor lays out and draws.
			e.ask("true")
		}
		e.ask("screenshot(%q)", filepath.Join(dir, name+".png"))
	}
}
