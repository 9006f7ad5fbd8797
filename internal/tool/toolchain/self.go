package toolchain

import (
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"golang.org/x/mod/modfile"
)

const (
	// Module is the module path of gdbridge.
	Module = "github.com/gdbridge/gdbridge"
	// Tool is the package path of the command.
	Tool = Module + "/cmd/gdbridge"
	// BundleDir is the folder beside the program, in a release archive, that holds the module in GOPROXY layout.
	BundleDir = "modules"
)

// OwnVersion returns the tool's version, and whether it was built from that version of the module
// rather than from a checkout.
func OwnVersion() (version string, pinned bool) {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Version == "" {
		return "(devel)", false
	}
	return info.Main.Version, info.Main.Sum != "" && info.Main.Replace == nil
}

// Bundle returns the GOPROXY entry of the module copy that came with the program, if there is one.
func Bundle() (proxy string, ok bool) {
	dir := filepath.Join(programDir(), BundleDir)
	if _, err := os.Stat(filepath.Join(dir, Module, "@v")); err != nil || !filepath.IsAbs(dir) {
		return "", false
	}
	return FileProxy(dir), true
}

// FileProxy returns the GOPROXY entry for an absolute path.
func FileProxy(dir string) string {
	location := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/")}
	// A comma would end the entry.
	return strings.ReplaceAll(location.String(), ",", "%2C")
}

// Checkout returns the source folder that the tool was built in, or lies in.
func Checkout() (string, bool) {
	_, source, _, _ := runtime.Caller(0)
	for _, dir := range []string{filepath.Dir(source), programDir()} {
		for ; filepath.IsAbs(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if IsCheckout(dir) {
				return dir, true
			}
		}
	}
	return "", false
}

// IsCheckout reports whether dir is the root of the module's source.
func IsCheckout(dir string) bool {
	data, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	return err == nil && modfile.ModulePath(data) == Module
}

func programDir() string {
	program, err := os.Executable()
	if err == nil {
		program, err = filepath.EvalSymlinks(program)
	}
	if err != nil {
		return ""
	}
	return filepath.Dir(program)
}
