package engine

import (
	"context"
	"crypto/sha512"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/progress"
)

const (
	checksumFile = "SHA512-SUMS.txt"
	networkFix   = "check the network and try again, set GDBRIDGE_RELEASES to a mirror, or download it yourself and set GODOT"
)

// stallLimit is how long a server may send nothing. Tests shorten it.
var stallLimit = time.Minute

// download saves the file name of a release at path, and checks it against the release's published checksum.
func download(ctx context.Context, release, name, path string, log io.Writer) error {
	want, err := publishedChecksum(ctx, release, name)
	if err != nil {
		return err
	}
	out, err := os.Create(path)
	if err != nil {
		return err
	}
	hash := sha512.New()
	err = get(ctx, release+"/"+name, func(body io.Reader, size int64) error {
		bar := progress.Bytes(log, "downloading "+name, size)
		defer bar.Close()
		_, err := io.Copy(io.MultiWriter(out, hash, bar), body)
		return err
	})
	if err := errors.Join(err, out.Close()); err != nil {
		return err
	}
	if got := hex.EncodeToString(hash.Sum(nil)); !strings.EqualFold(got, want) {
		return advice.Errorf("try again; if it fails again, something between you and the server changes the file",
			"%s does not match its published checksum: SHA-512 is %.16s…, not %.16s…", name, got, want)
	}
	return nil
}

func publishedChecksum(ctx context.Context, release, name string) (string, error) {
	var list []byte
	err := get(ctx, release+"/"+checksumFile, func(body io.Reader, _ int64) (err error) {
		list, err = io.ReadAll(io.LimitReader(body, 1<<20))
		return err
	})
	if err != nil {
		return "", err
	}
	for line := range strings.Lines(string(list)) {
		if fields := strings.Fields(line); len(fields) == 2 && strings.TrimPrefix(fields[1], "*") == name {
			return fields[0], nil
		}
	}
	return "", advice.Errorf(networkFix, "%s/%s has no checksum for %s", release, checksumFile, name)
}

// get passes the body at url to read. It gives up on a server that stalls, but not on a slow one.
func get(ctx context.Context, url string, read func(body io.Reader, size int64) error) (err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	limit := stallLimit
	watchdog := time.AfterFunc(limit, func() { cancel(fmt.Errorf("the server sent nothing for %s", limit)) })
	defer watchdog.Stop()
	defer func() {
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		if err != nil {
			err = advice.Errorf(networkFix, "download %s: %w", url, err)
		}
	}()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return errors.Unwrap(err) // without the URL, which is added above
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return errors.New(response.Status)
	}
	return read(io.TeeReader(response.Body, rewinder{watchdog, limit}), response.ContentLength)
}

// A rewinder restarts a timer whenever data arrives.
type rewinder struct {
	timer *time.Timer
	limit time.Duration
}

func (r rewinder) Write(p []byte) (int, error) {
	r.timer.Reset(r.limit)
	return len(p), nil
}
