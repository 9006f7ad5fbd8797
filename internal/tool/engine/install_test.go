//go:build unix

package engine

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha512"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// A releaseServer publishes one archive and its checksum on loopback.
type releaseServer struct {
	downloads atomic.Int32
	// fault, if set, answers the next download in place of the archive.
	fault atomic.Pointer[func(w http.ResponseWriter, r *http.Request, archive []byte)]
}

func serve(t *testing.T, name string, files testfiles.Tree) *releaseServer {
	var archive bytes.Buffer
	zipped := zip.NewWriter(&archive)
	for name, content := range files {
		member, err := zipped.Create(name)
		require.NoError(t, err)
		fmt.Fprint(member, content)
	}
	require.NoError(t, zipped.Close())

	s := new(releaseServer)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch path.Base(r.URL.Path) {
		case checksumFile:
			fmt.Fprintf(w, "%x  other.zip\r\n%x  %s\r\n", sha512.Sum512(nil), sha512.Sum512(archive.Bytes()), name)
		case name:
			s.downloads.Add(1)
			w.Header().Set("Content-Length", strconv.Itoa(archive.Len()))
			if fault := s.fault.Swap(nil); fault != nil {
				(*fault)(w, r, archive.Bytes())
			} else {
				_, _ = w.Write(archive.Bytes())
			}
		default:
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(server.Close)
	t.Setenv("GDBRIDGE_RELEASES", server.URL)
	return s
}

func serveEditor(t *testing.T, script string) *releaseServer {
	archive, editor, err := officialEditor(target.Host())
	require.NoError(t, err)
	return serve(t, archive, testfiles.Tree{editor: script})
}

// stall sends half the archive, calls then, and waits for the client to leave.
func stall(then func()) *func(http.ResponseWriter, *http.Request, []byte) {
	return new(func(w http.ResponseWriter, r *http.Request, archive []byte) {
		_, _ = w.Write(archive[:len(archive)/2])
		w.(http.Flusher).Flush()
		then()
		<-r.Context().Done()
	})
}

func assertOnlyLocks(t *testing.T, cache string) {
	t.Helper()
	for name := range testfiles.ReadAll(t, cache) {
		assert.Equal(t, ".lock", filepath.Ext(name), name)
	}
}

func assertInstalls(t *testing.T) {
	t.Helper()
	e, err := InstallOfficial(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, godot.Version, e.Version)
}

func TestEnsureInstallsOnceWithProgress(t *testing.T) {
	isolate(t) // with no apt-get on PATH, Debian too takes the official release
	server := serveEditor(t, launcher())
	var log strings.Builder
	installed, err := Ensure(t.Context(), &log)
	require.NoError(t, err)
	assert.Contains(t, log.String(), "100%")

	found, err := Ensure(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, installed, found)
	assert.EqualValues(t, 1, server.downloads.Load())
}

func TestConcurrentInstallsDownloadOnce(t *testing.T) {
	isolate(t)
	server := serveEditor(t, launcher())
	var installers sync.WaitGroup
	for range 4 {
		installers.Go(func() {
			_, err := InstallOfficial(t.Context(), nil)
			assert.NoError(t, err)
		})
	}
	installers.Wait()
	assert.EqualValues(t, 1, server.downloads.Load())
}

func TestFailedDownloadLeavesNothingAndCanBeRetried(t *testing.T) {
	defer func(limit time.Duration) { stallLimit = limit }(stallLimit)
	stallLimit = 2 * time.Second
	interruptible, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	for want, fault := range map[string]*func(http.ResponseWriter, *http.Request, []byte){
		"published checksum": new(func(w http.ResponseWriter, _ *http.Request, archive []byte) {
			_, _ = w.Write(make([]byte, len(archive)))
		}),
		"unexpected EOF":   new(func(w http.ResponseWriter, _ *http.Request, archive []byte) { _, _ = w.Write(archive[:10]) }),
		"404 Not Found":    new(func(w http.ResponseWriter, _ *http.Request, _ []byte) { w.WriteHeader(http.StatusNotFound) }),
		"sent nothing":     stall(func() {}),
		"context canceled": stall(interrupt),
	} {
		t.Run(want, func(t *testing.T) {
			cache, ctx := isolate(t), t.Context()
			if want == "context canceled" {
				ctx = interruptible
			}
			serveEditor(t, launcher()).fault.Store(fault)
			_, err := InstallOfficial(ctx, nil)
			assert.ErrorContains(t, err, want)
			assertOnlyLocks(t, cache)
			assertInstalls(t)
		})
	}
}

func TestKilledInstallIsNotTakenForAnEngine(t *testing.T) {
	if os.Getenv("KILLED_INSTALL_CACHE") != "" {
		t.Setenv("GDBRIDGE_CACHE", os.Getenv("KILLED_INSTALL_CACHE"))
		t.Setenv("GDBRIDGE_RELEASES", os.Getenv("KILLED_INSTALL_SERVER"))
		_, err := InstallOfficial(t.Context(), nil)
		t.Fatalf("the install was to be killed, but ended with %v", err)
	}
	cache := isolate(t)
	halfway := make(chan struct{})
	serveEditor(t, launcher()).fault.Store(stall(func() { close(halfway) }))
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "GODOT="+godot.Editor, "KILLED_INSTALL_CACHE="+cache, "KILLED_INSTALL_SERVER="+os.Getenv("GDBRIDGE_RELEASES"))
	require.NoError(t, child.Start())
	select {
	case <-halfway:
	case <-time.After(time.Minute):
		t.Fatal("the child never asked for the archive")
	}
	require.NoError(t, child.Process.Kill())
	assert.Error(t, child.Wait())

	_, err := Find(t.Context())
	assert.ErrorIs(t, err, ErrNotFound)
	assertInstalls(t)
	for name := range testfiles.ReadAll(t, cache) {
		assert.NotContains(t, name, ".partial")
	}
}

func TestDamagedEngineIsReplaced(t *testing.T) {
	isolate(t)
	serveEditor(t, launcher())
	e, err := InstallOfficial(t.Context(), nil)
	require.NoError(t, err)
	require.NoError(t, os.Truncate(e.Editor, 0))

	again, err := Ensure(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, e, again)
}

func TestUnusableArchiveIsNotKept(t *testing.T) {
	archive, editor, err := officialEditor(target.Host())
	require.NoError(t, err)
	for want, files := range map[string]testfiles.Tree{
		"does not run":     {editor: "not a program"},
		"not a plain file": {editor: launcher(), "../outside": "x"},
	} {
		cache := isolate(t)
		serve(t, archive, files)
		_, err := InstallOfficial(t.Context(), nil)
		assert.ErrorContains(t, err, want)
		assertOnlyLocks(t, cache)
	}
}

func TestEnsureTemplateKeepsOnlySupportedTargets(t *testing.T) {
	cache := isolate(t)
	e := &Engine{Editor: filepath.Join(t.TempDir(), "godot"), Version: Version{Major: 4, Minor: 7, Status: "stable"}}
	serve(t, "Godot_v4.7-stable_export_templates.tpz", testfiles.Tree{
		"templates/windows_release_x86_64.exe": "MZ", "templates/windows_release_x86_64_console.exe": "wrapper",
		"templates/windows_release_x86_32_console.exe": "x", "templates/ios.zip": "x",
	})

	path, err := e.EnsureTemplate(t.Context(), target.Target{OS: target.Windows, Arch: "amd64"}, true, nil)
	require.NoError(t, err)
	assert.Equal(t, testfiles.Tree{filepath.Base(path): "MZ", "windows_release_x86_64_console.exe": "wrapper"},
		testfiles.ReadAll(t, filepath.Join(cache, "templates-4.7.stable")))
}

func TestUnreachableDebianMirrorLeavesNothing(t *testing.T) {
	if _, err := exec.LookPath("apt-get"); err != nil {
		t.Skip("this system installs the official release")
	}
	cache := testfiles.Dir(t, nil)
	t.Setenv("GDBRIDGE_CACHE", cache)
	_, err := install(t.Context(), "debian", nil, func(scratch, final string) (string, error) {
		return unpackDebian(t.Context(), "file:"+t.TempDir(), scratch, final, nil)
	})
	assert.ErrorContains(t, err, "Release file")
	assert.ErrorContains(t, err, "--official")
	assertOnlyLocks(t, cache)
}
