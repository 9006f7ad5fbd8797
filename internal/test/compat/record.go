package compat

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var releaseName = regexp.MustCompile(`^[\w.-]+$`)

// Record adds to testdata the release whose source is in the folder source, and returns the new folder.
// Its game is the last release's, with the files of testdata/next laid over it. It never changes a recorded release.
func Record(ctx context.Context, testdata, name, source string) (string, error) {
	if !releaseName.MatchString(name) {
		return "", fmt.Errorf("%q cannot name a release: use its tag or commit, such as v0.2.0", name)
	}
	earlier, err := releasesIn(testdata)
	if err != nil {
		return "", err
	}
	var game []string
	for _, r := range earlier {
		if _, recorded, _ := strings.Cut(filepath.Base(string(r)), "-"); recorded == name {
			return "", fmt.Errorf("%s is already recorded in %s, and a record never changes: name a new release", name, r)
		}
		game = []string{r.path(gameDir)}
	}
	next := filepath.Join(testdata, "next")
	if _, err := os.Stat(next); err == nil {
		game = append(game, next)
	}

	scratch, err := os.MkdirTemp("", "gdbridge-compat-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	c, err := openCheckout(ctx, source, scratch)
	if err != nil {
		return "", err
	}
	// A failure leaves no half of a record in testdata.
	draft := release(filepath.Join(scratch, "record"))
	if err := c.recordGame(ctx, draft, filepath.Join(scratch, "game"), game); err != nil {
		return "", err
	}
	if err := errors.Join(c.recordAPI(ctx, draft), c.recordHook(draft), c.recordNew(ctx, draft, filepath.Join(scratch, "mygame"))); err != nil {
		return "", err
	}
	sums, err := draft.checksums()
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(draft.path(sumsFile), []byte(sums), 0o644); err != nil {
		return "", err
	}
	folder := filepath.Join(testdata, "releases", fmt.Sprintf("%03d-%s", len(earlier)+1, name))
	if err := os.CopyFS(folder, os.DirFS(string(draft))); err != nil {
		return "", err
	}
	return folder, os.RemoveAll(next)
}

func (c checkout) recordAPI(ctx context.Context, r release) error {
	public, err := loadPublic(ctx, c.dir)
	if err != nil {
		return err
	}
	api, err := describeAPI(public, nil)
	if err != nil {
		return err
	}
	commands, err := c.commands(ctx)
	if err != nil {
		return err
	}
	return errors.Join(writeFacts(r.path(apiFile), api), writeFacts(r.path(commandsFile), commands))
}

func (c checkout) recordGame(ctx context.Context, r release, root string, sources []string) error {
	w, err := c.unpack(root, sources...)
	if err != nil {
		return err
	}
	for _, b := range builds {
		if err := w.buildWithTool(ctx, b); err != nil {
			return err
		}
	}
	if err := w.save(ctx); err != nil {
		return err
	}
	if err := w.pack(r.path(gameDir)); err != nil {
		return err
	}
	for _, b := range builds {
		seen, err := w.observe(ctx, b)
		if err != nil {
			return err
		}
		if err := writeFacts(r.path(seenFile(b)), seen); err != nil {
			return err
		}
	}
	return nil
}

func (c checkout) recordNew(ctx context.Context, r release, root string) error {
	if _, err := command(ctx, filepath.Dir(root), c.tool, "new", root, "--source", c.dir); err != nil {
		return err
	}
	w := workingCopy{c, root}
	mod, err := parseModule(w.path("go.mod"))
	if err != nil {
		return err
	}
	// The replace directive names a folder of the machine that records.
	if err := errors.Join(mod.DropReplace(module, ""), w.writeModule(mod), w.useCheckout()); err != nil {
		return err
	}
	if err := w.buildWithTool(ctx, editorBuild); err != nil {
		return err
	}
	return errors.Join(w.writeModule(mod), w.pack(r.path(newDir)))
}

func (c checkout) recordHook(r release) error {
	// Its package has moved between releases.
	found, err := fs.Glob(os.DirFS(c.dir), "internal/*/testrun/"+hookFile)
	if err != nil {
		return err
	}
	hook, err := os.ReadFile(filepath.Join(c.dir, append(found, "internal/testrun/"+hookFile)[0]))
	if err != nil {
		return err
	}
	return os.WriteFile(r.path(hookFile), hook, 0o644)
}

// pack copies the files that a user would commit into dst.
func (w workingCopy) pack(dst string) error {
	return copyFiles(dst, w.root, func(name string) string {
		top, _, _ := strings.Cut(name, "/")
		switch {
		case slices.Contains([]string{".godot", ".home", "bin", "go.work", "go.work.sum"}, top):
			return ""
		case slices.Contains([]string{".go", ".mod", ".sum", ".godot", ".gitignore", ".txt"}, path.Ext(name)):
			return name + ".txt"
		}
		return name
	})
}
