package precheck

import (
	"maps"
	"sync"
	"sync/atomic"
)

// cacheLimit bounds a cache whose keys a program can make up without end.
const cacheLimit = 2048

// A cache is a map that any thread reads with no lock, since each store replaces it. Its zero value is empty.
type cache[K comparable, V any] struct {
	mu      sync.Mutex // Held by a store.
	entries atomic.Pointer[map[K]V]
}

func (c *cache[K, V]) load(key K) (v V, ok bool) {
	if entries := c.entries.Load(); entries != nil {
		v, ok = (*entries)[key]
	}
	return v, ok
}

// store does nothing once the cache is full.
func (c *cache[K, V]) store(key K, v V) {
	c.mu.Lock()
	defer c.mu.Unlock()
	entries := map[K]V{}
	if old := c.entries.Load(); old != nil {
		if len(*old) >= cacheLimit {
			return
		}
		entries = maps.Clone(*old)
	}
	entries[key] = v
	c.entries.Store(&entries)
}
