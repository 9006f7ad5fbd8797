package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// epoch is the time of every member, so that the same commit always gives the same archive.
var epoch = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// archive packs the files of dir into a folder called stem, in the format that t's users expect.
func archive(dir, stem string, t target.Target) (name string, data []byte, err error) {
	var out bytes.Buffer
	if t.OS == target.Windows {
		w := zip.NewWriter(&out)
		err = addFiles(dir, stem, func(name string, _ int64) (io.Writer, error) {
			return w.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: epoch})
		})
		err = errors.Join(err, w.Close())
		return stem + ".zip", out.Bytes(), err
	}
	compressed := gzip.NewWriter(&out)
	w := tar.NewWriter(compressed)
	err = addFiles(dir, stem, func(name string, size int64) (io.Writer, error) {
		header := tar.Header{Name: name, Size: size, Mode: 0o644, ModTime: epoch}
		if name == stem+"/gdbridge" {
			header.Mode = 0o755
		}
		return w, w.WriteHeader(&header)
	})
	err = errors.Join(err, w.Close(), compressed.Close())
	return stem + ".tar.gz", out.Bytes(), err
}

func addFiles(dir, stem string, create func(name string, size int64) (io.Writer, error)) error {
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		w, err := create(path.Join(stem, name), int64(len(data)))
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
}
