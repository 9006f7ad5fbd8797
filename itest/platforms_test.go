package itest

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/testrun"
)

var platformFlag = flag.String("platform", "", "run in the engines of windows/amd64 under Wine, or of linux/arm64 under qemu")

// platform is another system's engines, as this machine can run them.
type platform struct {
	testrun.Foreign
	// unable gives the reason for each test that cannot run there, by PACKAGE.TEST or PACKAGE.TEST/SUBTEST.
	unable map[string]string
}

// chosenPlatform fetches or builds what -platform needs. It returns nil for the host.
func chosenPlatform(t *testing.T) *platform {
	switch *platformFlag {
	case "":
		return nil
	case "windows/amd64":
		wine, err := filepath.Abs("../build/wine/run.sh")
		require.NoError(t, err)
		tool := filepath.Join(t.TempDir(), "gdbridge.exe")
		output(t, "env", "GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=1", "CC=x86_64-w64-mingw32-gcc",
			"go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", tool, "../cmd/gdbridge")
		unable := maps.Clone(unableOnWindows)
		maps.Copy(unable, unableWithoutQuiet)
		return &platform{unable: unable, Foreign: testrun.Foreign{
			Target:    target.Target{OS: target.Windows, Arch: "amd64"},
			Templates: map[string]string{testrun.Debug: output(t, "../build/engines/windows.sh")},
			Tool:      []string{wine, tool},
		}}
	case "linux/arm64":
		dir := output(t, "../build/engines/arm64.sh")
		return &platform{unable: unableWithoutQuiet, Foreign: testrun.Foreign{
			Target:    target.Target{OS: target.Linux, Arch: "arm64"},
			Templates: map[string]string{testrun.Debug: dir + "/godot-template-debug", testrun.Release: dir + "/godot-template-release"},
			Emulator:  dir + "/emulate",
		}}
	}
	t.Fatalf("-platform is %q: use windows/amd64 or linux/arm64", *platformFlag)
	return nil
}

func output(t *testing.T, program string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	require.NoError(t, err, program)
	return strings.TrimSpace(string(out))
}

// link is the package's one library for the platform.
func (p *platform) link(t *testing.T, pkg string) link {
	encoded, err := json.Marshal(p.Foreign)
	require.NoError(t, err)
	var left []string
	for name := range p.unable {
		if test, ok := strings.CutPrefix(name, pkg+"."); ok {
			left = append(left, "^"+strings.ReplaceAll(test, "/", "$/^")+"$")
		}
	}
	return link{
		engines: slices.Sorted(maps.Keys(p.Templates)),
		// Debug information is most of the time of a link, and Go's stacks need none.
		flags:   []string{"-ldflags=-w", "-skip=" + strings.Join(left, "|")},
		foreign: string(encoded),
	}
}

// account checks that each test in a package's source has either run in the engine or has a reason not to.
// That includes tests that a build constraint leaves out, and those that skip themselves.
func (p *platform) account(t *testing.T, pkg string, engine *result) {
	for _, test := range testNames(testSource(t, pkg)) {
		ran := slices.ContainsFunc(engine.children, func(r *result) bool { return r.name == test && r.action != "skip" })
		if _, excused := p.unable[pkg+"."+test]; !ran && !excused {
			t.Errorf("%s did not run in the %s engine: if it cannot, give the reason in unable_test.go", test, engine.name)
		}
	}
}

// list prints the tests that are left out, and checks that they exist.
func (p *platform) list(t *testing.T) {
	var all []string
	for _, pkg := range packages(t) {
		for _, test := range testNames(testSource(t, pkg)) {
			all = append(all, pkg+"."+test)
		}
	}
	fmt.Printf("Of %d tests, these %d tests or parts cannot run on %s here:\n", len(all), len(p.unable), p.Target)
	for _, name := range slices.Sorted(maps.Keys(p.unable)) {
		fmt.Printf("  %s: %s\n", name, p.unable[name])
		test, _, _ := strings.Cut(name, "/")
		assert.True(t, slices.Contains(all, test), "%s is in unable_test.go, but there is no such test", name)
	}
}

func testNames(source []byte) (names []string) {
	for _, match := range testFunction.FindAllSubmatch(source, -1) {
		if name := string(match[1]); name != "TestMain" {
			names = append(names, name)
		}
	}
	return names
}
