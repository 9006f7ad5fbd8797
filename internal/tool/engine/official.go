package engine

import (
	"archive/zip"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const (
	// pinnedRelease is the official release that the tool installs.
	pinnedRelease    = "4.6.3-stable"
	officialReleases = "https://github.com/godotengine/godot-builds/releases/download"
)

// releaseURL returns the folder that holds one release's files. GDBRIDGE_RELEASES names a mirror.
func releaseURL(release string) string {
	return strings.TrimRight(cmp.Or(os.Getenv("GDBRIDGE_RELEASES"), officialReleases), "/") + "/" + release
}

// officialEditor returns the name of the editor's archive for a host, and the editor's path in it.
func officialEditor(host target.Target) (archive, editor string, err error) {
	stem := "Godot_v" + pinnedRelease
	if _, err := target.Parse(host.String()); err != nil {
		return "", "", advice.Errorf("set GODOT to an editor", "there is no engine to install for %s", host)
	}
	switch host.OS {
	case target.Windows:
		return stem + "_win64.exe.zip", stem + "_win64_console.exe", nil
	case target.MacOS:
		return stem + "_macos.universal.zip", "Godot.app/Contents/MacOS/Godot", nil
	}
	editor = stem + "_linux." + host.GodotArch()
	return editor + ".zip", editor, nil
}

func unpackOfficial(ctx context.Context, host target.Target, dir string, log io.Writer) (string, error) {
	archive, editor, err := officialEditor(host)
	if err != nil {
		return "", err
	}
	if err := fetchArchive(ctx, pinnedRelease, archive, dir, log, func(name string) string { return name }); err != nil {
		return "", err
	}
	return editor, os.Chmod(filepath.Join(dir, editor), 0o755)
}

// InstallTemplates puts the official export templates of the engine's version in the cache, unless they are there.
// It keeps only those of the supported targets.
func (e *Engine) InstallTemplates(ctx context.Context, log io.Writer) error {
	s, err := lockSlot(ctx, e.templateSlot(), log)
	if err != nil {
		return err
	}
	defer s.unlock()
	wanted := map[string]string{}
	complete := true
	for _, t := range target.All() {
		for _, release := range []bool{false, true} {
			names := []string{officialTemplate(t, release)}
			if t.OS == target.Windows {
				// The editor copies this wrapper from beside the template.
				names = append(names, strings.TrimSuffix(names[0], ".exe")+"_console.exe")
			}
			for _, name := range names {
				wanted["templates/"+name] = name
				complete = complete && isFile(filepath.Join(s.dir, name))
			}
		}
	}
	if complete {
		return nil
	}
	release := e.Version.Number() + "-" + e.Version.Status
	archive := "Godot_v" + release + "_export_templates.tpz"
	if e.Version.Has("mono") {
		archive = "Godot_v" + release + "_mono_export_templates.tpz"
	}
	err = s.fill(func(scratch string) error {
		return fetchArchive(ctx, release, archive, scratch, log, func(name string) string { return wanted[name] })
	})
	if err != nil {
		return fmt.Errorf("install the export templates: %w", err)
	}
	return nil
}

// fetchArchive downloads a release's zip file and unpacks it in dir. place gives each member's path there, or "" to skip it.
func fetchArchive(ctx context.Context, release, name, dir string, log io.Writer, place func(string) string) error {
	path := filepath.Join(dir, name)
	if err := download(ctx, releaseURL(release), name, path, log); err != nil {
		return err
	}
	defer progress.Wait(log, "unpacking "+name)()
	if err := unzip(ctx, path, dir, place); err != nil {
		return fmt.Errorf("unpack %s: %w", name, err)
	}
	return os.Remove(path)
}

func unzip(ctx context.Context, path, dir string, place func(string) string) error {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return err
	}
	defer archive.Close()
	for _, member := range archive.File {
		rel := place(member.Name)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case rel == "" || member.Mode().IsDir():
			continue
		case !filepath.IsLocal(rel) || !member.Mode().IsRegular():
			return fmt.Errorf("%q is not a plain file inside the archive's folder", member.Name)
		}
		if err := extract(member, filepath.Join(dir, rel)); err != nil {
			return err
		}
	}
	return nil
}

func extract(member *zip.File, path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	content, err := member.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	// Archives made on Windows mark nothing as a program.
	return writeFile(path, content, 0o755)
}
