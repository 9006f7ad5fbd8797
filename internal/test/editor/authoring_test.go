package editor

import (
	"fmt"
	"go/format"
	"os"
	"path/filepath"
	"strings"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
)

// writeScripts does what a person does with Go files, from a project that has only classes to a game of scripts.
func writeScripts(e editor) {
	const tripped = "Go panic in"
	e.ask("EditorInterface.open_scene_from_path('res://level.tscn')")
	e.step("a tool class's panic is a link, with no script in the project", panicInTheEditor, tripped)
	e.step("a game's panic has its Go stack in the debugger", panicInTheGame, tripped)
	e.step("Attach Script refuses what would not build", refusedScripts, "Level is in package main")
	e.step("Attach Script writes into the right package", attachedScripts)
	e.step("the FileSystem dock has only scripts, which can be dragged", draggedScript)
	e.step("the script editor highlights, checks and saves", builtInEditor)
	e.step("the Signals dock adds stubs to unsaved and to newer text", stubs)
	e.step("an external editor gets the stub and the line", externalEditor)
	e.step("the build has exports, defaults, help and methods", builtScripts)
	e.step("the game calls the stubs", playedScripts, tripped)
	e.step("a compile error is a link", compileError, "undefined: missing", "the build failed")
}

// place returns the link to the first line of a file that has a text.
func (e editor) place(file, text string) string {
	e.Helper()
	before, _, found := strings.Cut(e.file(file)(), text)
	e.True(found, "%s lacks %q:\n%s", file, text, before)
	return fmt.Sprintf("res://%s:%d", file, strings.Count(before, "\n")+1)
}

func (e editor) awaitCaret(place string) {
	e.Helper()
	e.await("hands.caret()", place+".")
}

func (e editor) follow(link string) {
	e.Helper()
	e.await("output()", link+" - ")
	e.ask("hands.follow(%q)", link)
	e.awaitCaret(link)
}

func (e editor) selectNode(path string) {
	e.ask("hands.select(%q)", path)
	e.await(fmt.Sprintf("EditorInterface.get_inspector().get_edited_object() == node(%q)", path), "true")
}

func panicInTheEditor(e editor) {
	e.ask("node('Faulty').call('trip')")
	e.ask("EditorInterface.set_main_screen_editor('2D')")
	e.follow(e.place("faulty.go", "strings.Repeat"))
	e.screenshot("panic-link")
}

func panicInTheGame(e editor) {
	e.ask("EditorInterface.play_custom_scene('res://faulty.tscn')")
	e.await("hands.rows(hands.error_tree(), 1)", "negative Repeat count")
	e.ask("EditorInterface.stop_playing_scene()")
	e.Contains(e.ask("hands.rows(hands.error_tree(), 1)"), "faulty.go:18 @ main.stumble()\nfaulty.go:14 @ main.(*Faulty).Trip()\nfaulty.gd:5 @ _ready()\n")
	e.ask("hands.show_errors()")
	e.ask("hands.row(hands.error_tree(), 'faulty.go:14', 1).select(1)")
	e.awaitCaret("res://faulty.go:14")
	e.screenshot("debugger-stack")
}

func refusedScripts(e editor) {
	e.selectNode(".")
	e.Equal(`["Go", "res://level.go"]`, e.ask("hands.open_attach_dialog()"))
	e.await("hands.shown('CheckBox', hands.dialog())[1].disabled", "true") // Built-in Script
	for path, want := range map[string]string{"level_test.go": "only for tests", "_level.go": "starts with _", "gauge.go": "has no //gd:script"} {
		e.ask("hands.fill_dialog('', 'res://%s')", path)
		e.await("hands.dialog_says()", want)
		e.Contains(e.ask("hands.dialog_says()"), "refused")
	}
	e.ask("hands.fill_dialog('', 'res://level_windows.go')")
	e.await("hands.dialog_says()", "only for that platform")
	e.screenshot("attach")
	e.create(".", "", "level.go")

	e.selectNode("Boss")
	e.ask("hands.open_attach_dialog()")
	e.ask(`hands.fill_dialog('"res://level.go"', 'res://enemies/boss.go')`)
	e.await("hands.dialog_says()", "accepted")
	e.ask("hands.confirm(hands.dialog())")
	e.until(e.news, "put the new script beside res://level.go")
	e.NoFileExists(filepath.Join(e.dir, "enemies/boss.go"))
	e.ask("hands.confirm(hands.shown('AcceptDialog', hands.dialog())[0])")
	e.ask("hands.dialog().get_cancel_button().emit_signal('pressed')")
	e.await("hands.shown('ScriptCreateDialog').size()", "0")
	e.Equal("none", e.ask("hands.script_of('Boss')"))
}

// create finishes the open dialog.
func (e editor) create(node, parent, file string) {
	e.Helper()
	e.ask("hands.fill_dialog(%q, 'res://%s')", parent, file)
	e.await("hands.dialog_says()", "accepted")
	e.ask("hands.confirm(hands.dialog())")
	e.await(fmt.Sprintf("hands.script_of(%q)", node), "res://"+file)
	e.Equal(e.file(file)(), e.ask("hands.code().text"))
}

func (e editor) attach(node, parent, file string) {
	e.Helper()
	e.selectNode(node)
	e.ask("hands.open_attach_dialog()")
	e.create(node, parent, file)
}

// These are compiled and run by later steps.
func attachedScripts(e editor) {
	e.Contains(e.file("level.go")(), "package main\n")
	e.attach("Bat", "", "enemies/bat.go")
	e.Contains(e.file("enemies/bat.go")(), "package enemies\n")
	e.attach("Boss", `"res://enemies/bat.go"`, "boss.go")
	e.Contains(e.file("boss.go")(), "type Boss struct {\n\tenemies.Bat\n}")
	e.attach("Dial", "", "dial.go")
	e.Contains(e.file("dial.go")(), "type Dial struct {\n\tgodot.Node2D\n}")
	e.attach("Go", "", "button.go")
	e.Contains(e.file("button.go")(), "type ButtonScript struct")
}

func draggedScript(e editor) {
	e.ask("EditorInterface.select_file('res://enemies/bat.go')")
	e.await("hands.rows(hands.file_tree())", "\nbat.go\n")
	e.await("hands.rows(hands.file_tree())", "\nbutton.go\n")
	for _, plain := range []string{"gauge.go", "faulty.go", "gdbridge.gen.go"} {
		e.NotContains(e.ask("hands.rows(hands.file_tree())"), plain)
		e.NoFileExists(filepath.Join(e.dir, plain+".uid"))
	}
	e.FileExists(filepath.Join(e.dir, "level.go.uid"))
	e.ask("hands.drag('res://enemies/bat.go', 'Twin')")
	e.await("hands.script_of('Twin')", "res://enemies/bat.go")
}

func (e editor) openScript(node string) {
	e.ask("EditorInterface.edit_script(node(%q).get_script(), 1)", node)
	e.ask("EditorInterface.set_main_screen_editor('Script')")
}

func (e editor) setSettings(entries string) {
	e.ask("hands.set_settings({%s})", entries)
	e.await("hands.settled", "true")
}

func builtInEditor(e editor) {
	e.openScript("Bat")
	e.setSettings("'behavior/indent/type': 1") // spaces
	e.ask("hands.append('func broken( {')")
	e.edit("dial.go", "godot.Node2D\n", "godot.Node2D\nAngle int `gd:\"export\"`\n")
	e.await("node('Dial').get('angle')", "0")
	e.await("texts(EditorInterface.get_script_editor(), 'RichTextLabel')", "expected ')'")
	e.screenshot("syntax-error")
	e.Contains(e.ask("hands.code().text"), "func broken( {", "a reload keeps what is being typed")
	e.ask("hands.code().undo()")

	text := strings.NewReplacer(
		"//gd:script", "// Bat flaps about.\n//\n//gd:script",
		"godot.Sprite2D\n", "godot.Sprite2D\n\n\t// Wings are counted in pairs.\n\tWings int `gd:\"export\"`\n",
	).Replace(e.file("enemies/bat.go")()) + "\nfunc (b *Bat) OnInit() {\n\tif b.Wings == 0 {\n\t\tb.Wings = 2\n\t}\n}\n"
	e.ask("hands.code().set('text', %q)", text)
	e.Equal("true", e.ask("hands.menu('File', 'Save')"))
	e.Equal(text, e.file("enemies/bat.go")())
	e.Equal(`["keyword", "control_flow_keyword", "comment", "string", "engine_type"]`,
		e.ask("[hands.colour('func'), hands.colour('if b'), hands.colour('flaps'), hands.colour('export'), hands.colour('Sprite2D')]"))
}

// startConnection opens the dialog for a node's signal. Its receiver is the scene's root.
func (e editor) startConnection(node, signal string) {
	e.selectNode(node)
	e.ask("hands.show_dock('ConnectionsDock')")
	e.await("hands.rows(hands.signal_tree())", "\n"+signal+"(")
	e.ask("hands.activate('%s(')", signal)
}

func (e editor) connectSignal(node, signal, stub string) {
	e.Helper()
	e.startConnection(node, signal)
	e.ask("hands.confirm(hands.connect_dialog())")
	e.until(e.file("level.go"), stub)
}

func stubs(e editor) {
	e.openScript(".")
	e.ask(`hands.append('\n// This was not saved.\n')`)
	e.connectSignal("Go", "pressed", "// This was not saved.\n\n//gd:method\nfunc (l *Level) OnGoPressed() {\n}\n")
	e.awaitCaret(e.place("level.go", "OnGoPressed"))

	// Another program saves the file, with Windows line ends.
	testfiles.Write(e.T, e.dir, testfiles.Tree{"level.go": strings.ReplaceAll(e.file("level.go")()+"\n// This is newer.\n", "\n", "\r\n")})
	e.connectSignal("Zone", "body_shape_entered", "// This is newer.\r\n\r\n//gd:method\r\n"+
		"func (l *Level) OnZoneBodyShapeEntered(bodyRid variant.RID, body *godot.Node2D, bodyShapeIndex int64, localShapeIndex int64) {\r\n")
	e.connectSignal(".", "ready", "//gd:method name=_on_ready\r\nfunc (l *Level) HandleReady() {")

	text := strings.ReplaceAll(e.file("level.go")(), "\r\n", "\n")
	clean, err := format.Source([]byte(text))
	e.NoError(err)
	e.Equal(string(clean), text)
	e.Equal(text, e.ask("hands.code().text"))
	e.Equal("0", e.ask("hands.shown('ConfirmationDialog').size()"))

	e.selectNode("Go")
	e.ask("hands.activate('.. :: _on_go_pressed')")
	e.awaitCaret(e.place("level.go", "OnGoPressed"))
	e.screenshot("stubs")
}

func externalEditor(e editor) {
	opened := filepath.Join(e.TempDir(), "opened")
	program := opened + ".sh"
	e.NoError(os.WriteFile(program, []byte("#!/bin/sh\necho \"$1\" >> \"${0%.sh}\"\n"), 0o755))
	e.setSettings(fmt.Sprintf("'external/exec_path': %q, 'external/exec_flags': '{file}:{line}', 'external/use_external_editor': true", program))

	e.edit("level.go", "// This is newer.", "// This is from outside.")
	e.connectSignal("Go", "toggled", "func (l *Level) OnGoToggled(toggledOn bool) {\r\n")
	e.Contains(e.file("level.go")(), "// This is from outside.\r\n")
	e.until(func() string {
		lines, _ := os.ReadFile(opened)
		return string(lines)
	}, strings.TrimPrefix(e.place("level.go", "OnGoToggled"), "res:/")+"\n")
	e.setSettings("'external/use_external_editor': false")
}

func builtScripts(e editor) {
	e.edit("level.go",
		"OnReady() {", `OnReady() { l.GetNode("Go").Call("emit_signal", "pressed"); l.GetNode("Go").Call("emit_signal", "toggled", true)`,
		"OnGoPressed() {", `OnGoPressed() { println("pressed in Go")`,
		"(toggledOn bool) {", `(toggledOn bool) { println("toggled in Go:", toggledOn)`,
		"HandleReady() {", `HandleReady() { panic("the level is too ready")`,
		"godot.Node2D\r\n", "godot.Node2D\r\nFinal bool `gd:\"export\"`\r\n")
	e.await("node('.').get('final')", "false")
	e.Equal("[2, 2, 2]", e.ask("[node('Bat').wings, node('Twin').wings, node('Boss').wings]"))

	e.ask("hands.show_dock('InspectorDock')")
	e.ask("node('Bat').set('wings', 5)")
	e.selectNode("Bat")
	e.await("property_editor('wings') != null", "true")
	e.await("help('Bat')", "Bat flaps about.")
	e.Contains(e.ask("help('Bat')"), "Wings are counted in pairs.")
	e.screenshot("inspector-and-help")
	e.ask("hands.revert('wings')")
	e.await("node('Bat').wings", "2")

	e.startConnection("Go", "button_down")
	e.Contains(e.ask("hands.pick_methods()"), "_on_go_pressed()")
	e.screenshot("methods")
	e.ask("hands.confirm(hands.shown('AcceptDialog', hands.connect_dialog())[0])")
	e.ask("hands.connect_dialog().hide()")
}

func playedScripts(e editor) {
	e.ask("EditorInterface.play_current_scene()")
	e.await("hands.rows(hands.error_tree(), 1)", "the level is too ready")
	e.ask("EditorInterface.stop_playing_scene()")
	e.Contains(e.news(), "pressed in Go\ntoggled in Go: true\n")
	e.ask("hands.row(hands.error_tree(), 'level.go:', 1).select(1)")
	e.awaitCaret(e.place("level.go", "too ready"))
}

// The file changes while the editor holds its old text, in no tab.
func compileError(e editor) {
	e.openScript("Bat")
	e.Equal("true", e.ask("hands.menu('File', 'Close')"))
	e.edit("enemies/bat.go", "b.Wings = 2", "b.Wings = missing")
	e.follow(e.place("enemies/bat.go", "missing"))
	e.Equal(e.file("enemies/bat.go")(), e.ask("hands.code().text"))
	e.screenshot("compile-error")
}
