//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/handover"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// asTool makes the test program be the tool.
const asTool = "GDBRIDGE_TEST_AS_TOOL"

func TestMain(m *testing.M) {
	if os.Getenv(asTool) != "" {
		main()
	}
	m.Run()
}

// otherTool has no export command, and of the flags only --tags.
const otherTool = `package main

import ("fmt"; "os"; "os/signal"; "syscall")

func main() {
	switch args := os.Args[1:]; {
	case args[0] == "export":
		os.Exit(2)
	case args[len(args)-1] == "--help":
		fmt.Println("Flags:\n      --tags tags")
	case args[0] == "edit":
		ended := make(chan os.Signal, 1)
		signal.Notify(ended, syscall.SIGTERM)
		fmt.Println("waiting")
		<-ended
		os.Exit(9)
	default:
		fmt.Println("first", args)
		os.Exit(7)
	}
}
`

// otherProject makes the current folder one with a project, game, that has another gdbridge.
func otherProject(t *testing.T) {
	t.Setenv("GDBRIDGE_CACHE", t.TempDir())
	t.Setenv("GODOT", "no-such-godot")
	t.Setenv("GOWORK", "off")
	t.Chdir(testfiles.Dir(t, testfiles.Tree{
		"other/go.mod": "module " + toolchain.Module + "\n\ngo 1.26.0\n", "other/cmd/gdbridge/main.go": otherTool, "game/project.godot": "",
		"game/go.mod": "module game\n\ngo 1.26.0\n\ntool " + toolchain.Tool + "\n\nrequire " + toolchain.Module + " v0.0.0\n\nreplace " + toolchain.Module + " => ../other\n",
	}))
}

func toolCommand(t *testing.T, line string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), self, strings.Fields(line)...)
	cmd.Env = append(os.Environ(), asTool+"=1")
	return cmd
}

func assertTool(t *testing.T, line string, code int, says string) {
	t.Helper()
	cmd := toolCommand(t, line)
	out, _ := cmd.CombinedOutput()
	assert.Equal(t, code, cmd.ProcessState.ExitCode(), line)
	assert.Contains(t, string(out), says, line)
}

func TestCommandsGoToTheProjectsOwnTool(t *testing.T) {
	otherProject(t)
	assertTool(t, "build --tags other game", 7, "first [build --tags other game]")
	assertTool(t, "build --of-a-later-tool game", 7, "first")
	assertTool(t, "test -C game -v", 7, "first")
	assertTool(t, "run game --headless other", 7, "first")
	assertTool(t, "run -ldflags=-s game", exitFailure, "has no `run --ldflags`")
	assertTool(t, "export game", exitFailure, "has no `export`")
	assertTool(t, "doctor game", exitFailure, "ok    tool: commands go to the project's own")

	t.Chdir("game")
	assertTool(t, "later-command", 7, "first")
	assertTool(t, "version", 0, "gdbridge ")
	assertTool(t, "build --help", 0, "Build generates")

	edit := toolCommand(t, "edit")
	out, err := edit.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, edit.Start())
	_, err = bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	require.NoError(t, edit.Process.Signal(syscall.SIGTERM))
	assert.ErrorContains(t, edit.Wait(), "exit status 9")

	testfiles.Write(t, "../other", testfiles.Tree{"cmd/gdbridge/main.go": strings.Replace(otherTool, "first", "second", 1)})
	assertTool(t, "build", 7, "second")
	_, err = toolchain.Output(t.Context(), "", nil, "mod", "vendor")
	require.NoError(t, err)
	require.NoError(t, os.RemoveAll("../other"))
	assertTool(t, "build", 7, "second")
	testfiles.Write(t, "vendor", testfiles.Tree{toolchain.Tool + "/main.go": "broken"})
	assertTool(t, "run", exitFailure, "does the work itself, because the project's own tool")

	t.Setenv(handover.OffVariable, "1")
	assertTool(t, "later-command", exitUsage, "unknown command")
}

func TestAGoThatIsNotTested(t *testing.T) {
	otherProject(t)
	real, err := exec.LookPath("go")
	require.NoError(t, err)
	later := filepath.Join(t.TempDir(), "go")
	require.NoError(t, os.WriteFile(later, []byte("#!/bin/sh\n[ \"$*\" = 'env GOVERSION' ] && exec echo go1.99.0\nexec '"+real+"' \"$@\"\n"), 0o700))
	assertTool(t, "doctor", exitFailure, "ok    fast paths: on with go1.")
	t.Setenv("PATH", filepath.Dir(later)+":"+os.Getenv("PATH"))
	t.Setenv("GOPROXY", "off")
	assertTool(t, "doctor", exitFailure, "note  fast paths: go1.99.0 is not tested, so they are off")
	assertTool(t, "export game", exitFailure, "cannot read what go1.99.0 compiles, and the project's own tool")
}

func TestRunSaysInOneLineThatThereIsNoDisplay(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems always have one")
	}
	t.Chdir(testfiles.Dir(t, testfiles.Tree{"project.godot": ""}))
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_RUNTIME_DIR"} {
		t.Setenv(name, "")
	}
	code, output := invoke(t, "run", "-ldflags", "-s")
	assert.Equal(t, exitFailure, code)
	assert.Regexp(t, "^gdbridge: there is no display.*--headless.*\n$", output)
}
