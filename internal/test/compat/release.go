package compat

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
)

// The files of a release's folder. The package's comment says what each is.
const (
	apiFile       = "api.txt.gz"
	commandsFile  = "commands.txt"
	gameDir       = "game"
	newDir        = "new"
	hookFile      = "hook.go.txt"
	sumsFile      = "SHA256SUMS"
	correctedFile = "corrected.txt"
)

func seenFile(b build) string { return "seen." + string(b) + ".txt" }

// release is the folder of a recorded release. Its name starts with a serial number.
type release string

// releasesIn returns the releases, oldest first.
func releasesIn(testdata string) ([]release, error) {
	entries, err := os.ReadDir(filepath.Join(testdata, "releases"))
	var all []release
	for _, entry := range entries {
		if entry.IsDir() {
			all = append(all, release(filepath.Join(testdata, "releases", entry.Name())))
		}
	}
	return all, err
}

func (r release) path(name string) string { return filepath.Join(string(r), name) }

// seen returns what the release's game must still see.
func (r release) seen(b build) (Facts, error) {
	seen, err := readFacts(r.path(seenFile(b)))
	if err != nil {
		return nil, err
	}
	corrected, err := readFacts(r.path(correctedFile))
	if errors.Is(err, fs.ErrNotExist) {
		return seen, nil
	}
	maps.Copy(seen, corrected)
	return seen, err
}

// checksums returns the content that sumsFile should have, in the format of sha256sum.
func (r release) checksums() (string, error) {
	var sums []byte
	err := fs.WalkDir(os.DirFS(string(r)), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == sumsFile || name == correctedFile {
			return err
		}
		data, err := os.ReadFile(r.path(name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		return err
	})
	return string(sums), err
}
