package edit

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/fsnotify/fsnotify"
	"golang.org/x/sys/windows"
)

// notifier stands in for fsnotify's watcher, which holds every folder open. Windows refuses to rename a folder
// that has an open one below it, so this opens only the top of each tree.
type notifier struct {
	Events chan fsnotify.Event
	Errors chan error

	closed  chan struct{}
	stop    windows.Handle // An event that is set with closed.
	readers sync.WaitGroup

	mu     sync.Mutex      // Guards both sets, whose keys are in lower case.
	trees  map[string]bool // The open folders.
	wanted map[string]bool // The folders whose entries are reported.
}

func newNotifier() (*notifier, error) {
	stop, err := windows.CreateEvent(nil, 1, 0, nil)
	return &notifier{
		Events: make(chan fsnotify.Event, queuedEvents), Errors: make(chan error),
		closed: make(chan struct{}), stop: stop, trees: map[string]bool{}, wanted: map[string]bool{},
	}, err
}

// Add reports the changes to dir's own entries from now on.
func (n *notifier) Add(dir string) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	key := strings.ToLower(dir)
	n.wanted[key] = true
	if n.covers(key) {
		return nil
	}
	t, err := openTree(dir)
	if err != nil {
		return err
	}
	n.trees[key] = true
	n.readers.Go(func() {
		n.forward(t)
		t.close()
		n.mu.Lock()
		defer n.mu.Unlock()
		delete(n.trees, key)
	})
	return nil
}

// covers needs mu. A tree's changes do not include those behind a link or a junction.
func (n *notifier) covers(dir string) bool {
	for ; !n.trees[dir]; dir = filepath.Dir(dir) {
		if info, err := os.Lstat(dir); err != nil || !info.IsDir() || dir == filepath.Dir(dir) {
			return false
		}
	}
	return true
}

func (n *notifier) wants(path string) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.wanted[strings.ToLower(filepath.Dir(path))]
}

func (n *notifier) forward(t *tree) {
	for {
		events, err := t.next(n.stop)
		for _, event := range events {
			if n.wants(event.Name) {
				send(n.Events, event, n.closed)
			}
		}
		if err != nil && !errors.Is(err, os.ErrClosed) {
			send(n.Errors, err, n.closed)
		}
		if err != nil && !errors.Is(err, fsnotify.ErrEventOverflow) {
			return
		}
	}
}

func send[T any](to chan<- T, value T, closed <-chan struct{}) {
	select {
	case to <- value:
	case <-closed:
	}
}

// Close may be called once.
func (n *notifier) Close() error {
	close(n.closed)
	if err := windows.SetEvent(n.stop); err != nil {
		return err
	}
	n.readers.Wait()
	return windows.CloseHandle(n.stop)
}

// A tree is an open folder, with a request for the changes at any depth below it.
type tree struct {
	path    string
	handle  windows.Handle
	pending bool // The system may write to request and buffer.
	request windows.Overlapped
	buffer  [64 << 10]byte // The most that a network drive takes.
}

func openTree(path string) (*tree, error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	t := &tree{path: path}
	t.handle, err = windows.CreateFile(name, windows.FILE_LIST_DIRECTORY, windows.FILE_SHARE_READ|windows.FILE_SHARE_WRITE|windows.FILE_SHARE_DELETE,
		nil, windows.OPEN_EXISTING, windows.FILE_FLAG_BACKUP_SEMANTICS|windows.FILE_FLAG_OVERLAPPED, 0)
	if err != nil {
		return nil, err
	}
	if t.request.HEvent, err = windows.CreateEvent(nil, 1, 0, nil); err == nil {
		err = t.ask()
	}
	if err != nil {
		t.close()
		return nil, err
	}
	return t, nil
}

func (t *tree) ask() error {
	const changes = windows.FILE_NOTIFY_CHANGE_FILE_NAME | windows.FILE_NOTIFY_CHANGE_DIR_NAME | windows.FILE_NOTIFY_CHANGE_LAST_WRITE
	err := windows.ReadDirectoryChanges(t.handle, &t.buffer[0], uint32(len(t.buffer)), true, changes, nil, &t.request, 0)
	t.pending = err == nil
	return err
}

// next waits for changes. It returns os.ErrClosed once stop is set.
func (t *tree) next(stop windows.Handle) ([]fsnotify.Event, error) {
	which, err := windows.WaitForMultipleObjects([]windows.Handle{stop, t.request.HEvent}, false, windows.INFINITE)
	if err != nil {
		return nil, err
	} else if which == windows.WAIT_OBJECT_0 {
		return nil, os.ErrClosed
	}
	t.pending = false
	var size uint32
	if err := windows.GetOverlappedResult(t.handle, &t.request, &size, false); err != nil && !errors.Is(err, windows.ERROR_NOTIFY_ENUM_DIR) {
		return nil, err
	}
	events := parseChanges(t.path, t.buffer[:size])
	if err := t.ask(); err != nil || size > 0 {
		return events, err
	}
	return nil, fsnotify.ErrEventOverflow
}

func (t *tree) close() {
	if t.pending {
		_ = windows.CancelIoEx(t.handle, &t.request)
		_, _ = windows.WaitForSingleObject(t.request.HEvent, windows.INFINITE)
	}
	_, _ = windows.CloseHandle(t.handle), windows.CloseHandle(t.request.HEvent)
}

var operations = map[uint32]fsnotify.Op{
	windows.FILE_ACTION_ADDED: fsnotify.Create, windows.FILE_ACTION_REMOVED: fsnotify.Remove, windows.FILE_ACTION_MODIFIED: fsnotify.Write,
	windows.FILE_ACTION_RENAMED_OLD_NAME: fsnotify.Rename, windows.FILE_ACTION_RENAMED_NEW_NAME: fsnotify.Create,
}

// parseChanges reads FILE_NOTIFY_INFORMATION records: the distance to the next, the action, the name's size, the name.
func parseChanges(dir string, records []byte) (events []fsnotify.Event) {
	word := binary.LittleEndian.Uint32
	for len(records) > 0 {
		name := make([]uint16, word(records[8:])/2)
		_, _ = binary.Decode(records[12:], binary.LittleEndian, name)
		events = append(events, fsnotify.Event{Name: filepath.Join(dir, string(utf16.Decode(name))), Op: operations[word(records[4:])]})
		if word(records) == 0 {
			break
		}
		records = records[word(records):]
	}
	return events
}
