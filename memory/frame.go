package memory

import (
	"slices"
	"sync"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

var frameArenas struct {
	sync.Mutex
	open []*Arena
}

func init() { life.On(life.ResetArenas, resetFrameArenas) }

// NewFrameArena returns an arena that is reset at the end of every engine frame,
// so allocate from it only on the main thread. It need not be closed before exit.
// With no engine there are no frames: call Reset.
func NewFrameArena(tag string, capacity int) (*Arena, error) {
	a, err := newArena(tag, capacity, true)
	if err != nil {
		return nil, err
	}
	frameArenas.Lock()
	defer frameArenas.Unlock()
	frameArenas.open = append(frameArenas.open, a)
	return a, nil
}

func forgetFrameArena(a *Arena) {
	frameArenas.Lock()
	defer frameArenas.Unlock()
	frameArenas.open = slices.DeleteFunc(frameArenas.open, func(other *Arena) bool { return other == a })
}

func resetFrameArenas() {
	var faults []error
	frameArenas.Lock()
	for _, a := range frameArenas.open {
		if err := a.Reset(); err != nil {
			faults = append(faults, err)
		}
	}
	frameArenas.Unlock()
	// Printing is an engine call, which a logger can turn into a call back into Go.
	for _, err := range faults {
		track.Report(err.Error())
	}
}
