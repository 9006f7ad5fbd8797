package scaffold

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gdbridge/gdbridge/internal/tool/files"
)

// A journal remembers files as they were, so that a failed command can put them back.
type journal struct{ steps []func() error }

// watch records a file that is about to change, and the folders that creating it would add.
func (j *journal) watch(path string) error {
	old, err := os.ReadFile(path)
	if err == nil {
		j.steps = append(j.steps, func() error {
			_, err := files.Write(path, old, 0o644)
			return err
		})
		return nil
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if _, err := os.Stat(filepath.Dir(path)); errors.Is(err, fs.ErrNotExist) && filepath.Dir(path) != path {
		if err := j.watch(filepath.Dir(path)); err != nil {
			return err
		}
	}
	j.steps = append(j.steps, func() error {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	})
	return nil
}

func (j *journal) write(path string, content []byte) error {
	if err := j.watch(path); err != nil {
		return err
	}
	_, err := files.Write(path, content, 0o644)
	return err
}

func (j *journal) undo() (err error) {
	for _, step := range slices.Backward(j.steps) {
		err = errors.Join(err, step())
	}
	return err
}
