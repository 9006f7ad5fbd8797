package exporter

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const presets = `; mine
[preset.0]
name="Web"
platform="Web"

[preset.1]
name="Démo"
platform="Windows Desktop"
export_path="../out/demo.exe"

[preset.1.options]
custom_template/release="res://mine.exe"
`

var (
	windows = target.Target{OS: target.Windows, Arch: "amd64"}
	mac     = target.Target{OS: target.MacOS, Arch: "arm64"}
)

func withPresets(t *testing.T, text string) *project.Project {
	p, err := project.Open(testfiles.Dir(t, testfiles.Tree{"project.godot": "", presetsFile: text}))
	require.NoError(t, err)
	return p
}

func TestTheUsersPresetDecidesTargetPathAndTemplate(t *testing.T) {
	p := withPresets(t, "\ufeff"+strings.ReplaceAll(presets, "\n", "\r\n"))
	for name, asked := range map[string]target.Target{"": windows, "Démo": {}} {
		chosen, err := choosePreset(p, name, asked)
		require.NoError(t, err)
		assert.Equal(t, []target.Target{windows}, chosen.targets())
		path, err := outputPath(p, chosen, "")
		require.NoError(t, err)
		assert.Equal(t, filepath.Join(filepath.Dir(p.Dir), "out", "demo.exe"), path)
		_, err = setTemplate(t.Context(), nil, p, chosen, Options{})
		assert.ErrorContains(t, err, p.Path("mine.exe"))
		_, err = outputPath(p, chosen, p.Dir)
		assert.ErrorContains(t, err, "is a folder")
	}
}

func TestMissingPresetIsAddedAfterTheUsers(t *testing.T) {
	p := withPresets(t, presets)
	chosen, err := choosePreset(p, "", mac)
	require.NoError(t, err)
	assert.Equal(t, "preset.2", chosen.section)
	assert.Len(t, chosen.targets(), 2, "a Mac game is universal")
	assert.True(t, strings.HasPrefix(string(chosen.file.Bytes()), presets))
}

func TestWrongPresetIsExplained(t *testing.T) {
	p := withPresets(t, presets)
	for name, want := range map[string]string{"Demo": `it has ["Web" "Démo"]`, "Web": "cannot build for", "Démo": "is not for darwin/arm64"} {
		_, err := choosePreset(p, name, mac)
		assert.ErrorContains(t, err, want)
	}
}
