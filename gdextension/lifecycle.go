package gdextension

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/internal/abi"
	"github.com/gdbridge/gdbridge/internal/fault"
	"github.com/gdbridge/gdbridge/internal/shim"
)

// Level is a stage of the engine's start-up. The engine goes through the levels
// in order, and through them in reverse when it exits.
type Level int

// The levels.
const (
	LevelCore    Level = iota // Objects, values, and singletons such as OS and Engine exist.
	LevelServers              // The servers' classes exist.
	LevelScene                // Nodes and resources exist; Go classes are registered.
	LevelEditor               // The editor's classes exist. Export templates never reach it.
)

// String returns the level's name.
func (l Level) String() string {
	if l < LevelCore || l > LevelEditor {
		return fmt.Sprintf("Level(%d)", int(l))
	}
	return [...]string{"core", "servers", "scene", "editor"}[l]
}

type hooks struct {
	mu  sync.Mutex
	fns []func()
}

var (
	loaded                           atomic.Bool
	inits, deinits                   [LevelEditor + 1]hooks
	startup, frame, shutdown, unload hooks
	unloading                        sync.Once
)

// Loaded reports whether an engine has loaded this library and not yet finished deinitialising it.
func Loaded() bool { return loaded.Load() }

// OnInit runs fn when the engine reaches the level. Call it from an init function.
//
// All hooks run on the main thread, and a hook's panic is reported as an engine
// error. A hook added after its moment never runs. Start-up and frame hooks run
// in the order in which they were added, and the hooks of exit in the reverse.
func OnInit(level Level, fn func()) { at(&inits, level).add(fn) }

// OnDeinit runs fn when the engine leaves the level.
func OnDeinit(level Level, fn func()) { at(&deinits, level).add(fn) }

// OnStartup runs fn once the main scene is loaded, before the first frame.
func OnStartup(fn func()) { startup.add(fn) }

// OnFrame runs fn at the end of every frame, after processing and drawing.
func OnFrame(fn func()) { frame.add(fn) }

// OnShutdown runs fn after the last frame, while the scene tree still exists.
func OnShutdown(fn func()) { shutdown.add(fn) }

// OnUnload runs fn after the scene tree is gone and before any level is
// deinitialised. It is the last moment at which the objects that Go holds are valid.
func OnUnload(fn func()) { unload.add(fn) }

func at(levels *[LevelEditor + 1]hooks, level Level) *hooks {
	if level < LevelCore || level > LevelEditor {
		panic(fmt.Errorf("gdextension: %v is not a level: use LevelCore, LevelServers, LevelScene or LevelEditor", level))
	}
	return &levels[level]
}

func (h *hooks) add(fn func()) {
	if fn == nil {
		panic(errors.New("gdextension: the hook is nil: pass a function"))
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.fns = append(h.fns, fn)
}

func (h *hooks) run(where string, reverse bool) {
	h.mu.Lock()
	fns := h.fns
	h.mu.Unlock()
	for i := range fns {
		if reverse {
			i = len(fns) - 1 - i
		}
		guarded(where, fns[i])
	}
}

func guarded(where string, fn func()) {
	defer fault.Recover(where)
	fn()
}

func init() { abi.Callbacks.Lifecycle = dispatch }

func dispatch(event abi.Event, level int32) {
	switch event {
	case abi.EventLoaded:
		loaded.Store(true)
	case abi.EventInit:
		inits[level].run("an OnInit hook", false)
	case abi.EventStartup:
		startup.run("an OnStartup hook", false)
	case abi.EventFrame:
		frame.run("an OnFrame hook", false)
	case abi.EventShutdown:
		shim.Ending.Store(true)
		shutdown.run("an OnShutdown hook", true)
	case abi.EventDeinit:
		unloading.Do(func() {
			shim.Ending.Store(true)
			shim.C.CloseGate()
			unload.run("an OnUnload hook", true)
		})
		deinits[level].run("an OnDeinit hook", true)
		if Level(level) == LevelCore {
			loaded.Store(false)
		}
	}
}
