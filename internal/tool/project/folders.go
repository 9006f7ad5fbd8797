package project

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const (
	// ExportDir is the folder that games go to, unless the preset or the user names another.
	ExportDir = "export"
	// IgnoreFile makes the editor pass over the folder that it is in.
	IgnoreFile = ".gdignore"

	vendorDir = "vendor"
	// briefMark is the content of an IgnoreFile that [Project.HideVendorBriefly] will remove.
	briefMark = "gdbridge keeps the editor out of this folder while it imports.\n"
)

// ExportFolder returns the folder, inside the project, that games for t go to by default.
func ExportFolder(t target.Target) string {
	if t.OS == target.MacOS {
		return ExportDir + "/" + t.OS
	}
	return ExportDir + "/" + t.OS + "-" + t.Arch
}

// ExportFolders returns the folders that hold only games: all of [ExportDir], unless the user keeps files of the project there.
func (p *Project) ExportFolders() []string {
	if !exists(p.Path(ExportDir)) || exists(p.Path(ExportDir+"/"+IgnoreFile)) {
		return []string{ExportDir}
	}
	var folders []string
	for _, t := range target.All() {
		folders = append(folders, ExportFolder(t))
	}
	return slices.Compact(folders)
}

// IsVendor reports whether the go command has filled a folder with copies of modules.
func IsVendor(dir string) bool {
	return filepath.Base(dir) == vendorDir && exists(filepath.Join(dir, "modules.txt"))
}

// HideVendor keeps the editor out of vendored modules, until `go mod vendor` empties their folder again.
func (p *Project) HideVendor() error {
	if !IsVendor(p.Path(vendorDir)) {
		return nil
	}
	if old, err := os.ReadFile(p.vendorMark()); err == nil && string(old) != briefMark {
		return nil
	}
	_, err := files.Write(p.vendorMark(), nil, 0o644)
	return err
}

// HideVendorBriefly does the same until restore is called, so that a CI job leaves the folder as the go command made it.
func (p *Project) HideVendorBriefly() (restore func(), err error) {
	if _, missing := os.Stat(p.vendorMark()); IsVendor(p.Path(vendorDir)) && errors.Is(missing, fs.ErrNotExist) {
		_, err = files.Write(p.vendorMark(), []byte(briefMark), 0o644)
	}
	return func() {
		if mark, _ := os.ReadFile(p.vendorMark()); string(mark) == briefMark {
			_ = os.Remove(p.vendorMark()) // One that stays does no harm.
		}
	}, err
}

func (p *Project) vendorMark() string { return p.Path(vendorDir + "/" + IgnoreFile) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
