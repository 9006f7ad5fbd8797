package toolchain

import (
	"context"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// Env returns the whole environment in which the go command builds cgo code for t.
func Env(ctx context.Context, t target.Target) ([]string, error) {
	cc, err := Compiler(ctx, t)
	if err != nil {
		return nil, err
	}
	if err := checkLibc(ctx, cc); err != nil {
		return nil, err
	}
	env, err := ModuleEnv(ctx)
	if err != nil {
		return nil, err
	}
	// Left alone, the compiler lets its heap double while it works on the engine's classes in a plain build.
	if os.Getenv("GOMEMLIMIT") == "" {
		env = append(env, "GOMEMLIMIT=3400MiB")
	}
	return append(env, "GOOS="+t.OS, "GOARCH="+t.Arch, "CGO_ENABLED=1", "CC="+cc), nil
}

// Compiler returns the C compiler's command line for t. CC_FOR_os_arch chooses it for any target,
// and Go's own CC setting for the host.
func Compiler(ctx context.Context, t target.Target) (string, error) {
	variable := "CC_FOR_" + t.OS + "_" + t.Arch
	if cc := os.Getenv(variable); strings.TrimSpace(cc) != "" {
		if !runnable(cc) {
			return "", advice.Errorf("correct or unset "+variable, "%s is %q, which is not a program", variable, cc)
		}
		return cc, nil
	}
	host := target.Host()
	candidates := crossCompilers(t)
	// Apple's compiler builds for both processors.
	if t == host || (t.OS == target.MacOS && host.OS == target.MacOS) {
		cc, err := Output(ctx, "", append(os.Environ(), "GOOS="+t.OS, "GOARCH="+t.Arch, "GOWORK=off"), "env", "CC")
		if err != nil {
			return "", err
		}
		candidates = []string{cc}
	}
	for _, cc := range candidates {
		if runnable(cc) {
			return cc, nil
		}
	}
	fix := installCompiler(host, t) + ", or name a compiler in " + variable
	if len(candidates) == 0 {
		return "", advice.Errorf(fix, "no C compiler for %s", t)
	}
	return "", advice.Errorf(fix, "no C compiler for %s: %s is not on PATH", t, candidates[0])
}

func crossCompilers(t target.Target) []string {
	cpu := map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[t.Arch]
	switch t.OS {
	case target.Windows:
		return []string{cpu + "-w64-mingw32-gcc", cpu + "-w64-mingw32-clang"}
	case target.Linux:
		return []string{cpu + "-linux-gnu-gcc", cpu + "-unknown-linux-gnu-gcc"}
	}
	return nil
}

func installCompiler(host, t target.Target) string {
	switch {
	case t.OS == target.MacOS && host.OS == target.MacOS:
		return "run `xcode-select --install`"
	case t.OS == target.MacOS:
		return "build on a Mac"
	case t.OS == target.Windows && host.OS == target.Windows:
		return "install mingw-w64 (MSYS2 or WinLibs) and put its bin folder on PATH"
	case t.OS == target.Windows:
		return "install mingw-w64 (Debian: `apt-get install gcc-mingw-w64-x86-64`; macOS: `brew install mingw-w64`)"
	case t == host:
		return "install gcc (Debian: `apt-get install gcc libc6-dev`)"
	case t.Arch == "arm64":
		return "install a cross compiler (Debian: `apt-get install gcc-aarch64-linux-gnu libc6-dev-arm64-cross`)"
	}
	return "install a cross compiler (Debian: `apt-get install gcc-x86-64-linux-gnu libc6-dev-amd64-cross`)"
}

var commandWord = regexp.MustCompile(`"([^"]*)"|'([^']*)'|(\S+)`)

// Words splits a command line that is quoted as the go command allows.
func Words(command string) []string {
	var words []string
	for _, m := range commandWord.FindAllStringSubmatch(command, -1) {
		words = append(words, m[1]+m[2]+m[3])
	}
	return words
}

func runnable(command string) bool {
	words := Words(command)
	if len(words) == 0 {
		return false
	}
	_, err := exec.LookPath(words[0])
	return err == nil
}
