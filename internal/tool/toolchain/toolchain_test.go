//go:build linux

package toolchain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/target"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

var windows = target.Target{OS: target.Windows, Arch: "amd64"}

func TestMissingToolsComeWithTheirFix(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := toolchain.GoVersion(t.Context(), "")
	assert.ErrorContains(t, err, "fix: install go1.26")
	_, err = toolchain.Env(t.Context(), windows)
	assert.ErrorContains(t, err, "apt-get install gcc-mingw-w64-x86-64")
	_, err = toolchain.Env(t.Context(), target.Target{OS: target.MacOS, Arch: "arm64"})
	assert.ErrorContains(t, err, "build on a Mac")

	t.Setenv("PATH", testfiles.Dir(t, testfiles.Tree{"go": "#!/bin/sh\necho go1.25.9\n"}))
	_, err = toolchain.GoVersion(t.Context(), "")
	assert.ErrorContains(t, err, "go1.25.9 is too old")
}

func TestVariableChoosesTheCompiler(t *testing.T) {
	cc := `"` + testfiles.Dir(t, testfiles.Tree{"zig": "#!/bin/sh\necho no headers\nexit 1\n"}) + `/zig" cc`
	t.Setenv("CC_FOR_windows_amd64", cc)
	env, err := toolchain.Env(t.Context(), windows)
	require.NoError(t, err)
	assert.Equal(t, []string{"GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=1", "CC=" + cc}, env[len(env)-4:])
	assert.ErrorContains(t, toolchain.TryCompiler(t.Context(), windows), "no headers")
	assert.NoError(t, toolchain.TryCompiler(t.Context(), target.Host()))

	t.Setenv("CC_FOR_windows_amd64", "no-such-cc")
	_, err = toolchain.Env(t.Context(), windows)
	assert.ErrorContains(t, err, "correct or unset CC_FOR_windows_amd64")
}

func TestMuslIsRefusedBeforeAnythingIsBuilt(t *testing.T) {
	t.Setenv("CC", `"`+testfiles.Dir(t, testfiles.Tree{"cc": "#!/bin/sh\necho x86_64-alpine-linux-musl\n"})+`/cc"`)
	_, err := toolchain.Env(t.Context(), target.Host())
	assert.ErrorContains(t, err, "builds for musl")
	assert.ErrorContains(t, err, "glibc")
}

func TestModuleFaultsAreExplained(t *testing.T) {
	const goMod, main = "module m\n\ngo 1.26\n", "package main\n\nfunc main() {}\n"
	for want, files := range map[string]testfiles.Tree{
		"go work use .":                {"go.work": "go 1.26\nuse ./other\n", "other/go.mod": "module other\n", "go.mod": goMod, "m.go": main},
		"go mod vendor":                {"go.mod": goMod + "require example.com/x v1.0.0\n", "vendor/modules.txt": "", "m.go": main},
		"without a byte-order mark":    {"go.mod": "\ufeff" + goMod, "m.go": main},
		"rename that package's folder": {"go.mod": goMod, "m.go": "package main\nimport _ \"m/héros\"\n", "héros/a.go": "package a\n"},
		"save that file as UTF-8":      {"go.mod": goMod, "m.go": "\xff\xfep\x00a\x00"},
	} {
		t.Setenv("GOPROXY", "off")
		_, err := toolchain.Output(t.Context(), testfiles.Dir(t, files), nil, "build", ".")
		assert.ErrorContains(t, err, want)
	}
}
