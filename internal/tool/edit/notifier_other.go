//go:build !windows

package edit

import "github.com/fsnotify/fsnotify"

type notifier = fsnotify.Watcher

func newNotifier() (*notifier, error) { return fsnotify.NewBufferedWatcher(queuedEvents) }
