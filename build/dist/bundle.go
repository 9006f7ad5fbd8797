package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"
	"golang.org/x/mod/zip"

	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// writeBundle writes the module at HEAD as a GOPROXY tree. Its version and checksum are those that
// the go command gives the same commit when it fetches it with git.
func writeBundle(dir string) (string, error) {
	if changes, _ := git("status", "--porcelain"); changes != "" {
		log.Print("uncommitted changes are left out")
	}
	version, when, err := headVersion()
	if err != nil {
		return "", err
	}
	root, err := git("rev-parse", "--show-toplevel")
	if err != nil {
		return "", err
	}
	var source bytes.Buffer
	if err := zip.CreateFromVCS(&source, module.Version{Path: toolchain.Module, Version: version}, root, "HEAD", ""); err != nil {
		return "", err
	}
	goMod, err := git("show", "HEAD:go.mod")
	if err != nil {
		return "", err
	}
	dir = filepath.Join(dir, toolchain.Module, "@v")
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	for name, data := range map[string][]byte{
		"list":            []byte(version + "\n"),
		version + ".info": fmt.Appendf(nil, `{"Version":%q,"Time":%q}`, version, when.Format(time.RFC3339)),
		version + ".mod":  []byte(goMod + "\n"),
		version + ".zip":  source.Bytes(),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
			return "", err
		}
	}
	return version, nil
}

func headVersion() (string, time.Time, error) {
	head, err := git("log", "-1", "--no-show-signature", "--format=%H %ct")
	if err != nil {
		return "", time.Time{}, err
	}
	hash, stamp, _ := strings.Cut(head, " ")
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	if err != nil {
		return "", time.Time{}, err
	}
	when := time.Unix(seconds, 0).UTC()
	if tag, err := highestTag("--points-at"); tag != "" || err != nil {
		return tag, when, err
	}
	base, err := highestTag("--merged")
	return module.PseudoVersion("", base, when, hash[:12]), when, err
}

// highestTag returns the highest of the module's version tags that stand in this relation to HEAD, or "".
func highestTag(relation string) (string, error) {
	tags, err := git("tag", relation, "HEAD")
	best := ""
	for tag := range strings.FieldsSeq(tags) {
		if semver.Canonical(tag) == tag && module.Check(toolchain.Module, tag) == nil && semver.Compare(tag, best) > 0 {
			best = tag
		}
	}
	return best, err
}

// git returns a command's output without its last newline.
func git(args ...string) (string, error) {
	var messages strings.Builder
	cmd := exec.Command("git", args...)
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("git %s: %w: %s", strings.Join(args, " "), err, messages.String())
	}
	return strings.TrimSuffix(string(out), "\n"), nil
}
