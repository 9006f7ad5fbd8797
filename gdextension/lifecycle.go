package gdextension

import (
	"errors"
	"fmt"

	"github.com/gdbridge/gdbridge/internal/core/life"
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

// Loaded reports whether an engine has loaded this library and not yet finished deinitialising it.
func Loaded() bool { return life.Loaded() }

// OnInit runs fn when the engine reaches the level. Call it from an init function.
//
// All hooks run on the main thread, and a hook's panic is reported as an engine
// error. A hook added after its moment never runs. Start-up and frame hooks run
// in the order in which they were added, and the hooks of exit in the reverse.
func OnInit(level Level, fn func()) { life.OnLevel(life.InitHooks, checkLevel(level), checkHook(fn)) }

// OnDeinit runs fn when the engine leaves the level.
func OnDeinit(level Level, fn func()) {
	life.OnLevel(life.DeinitHooks, checkLevel(level), checkHook(fn))
}

// OnStartup runs fn once the main scene is loaded, before the first frame.
func OnStartup(fn func()) { life.On(life.StartupHooks, checkHook(fn)) }

// OnFrame runs fn at the end of every frame, after processing and drawing.
func OnFrame(fn func()) { life.On(life.FrameHooks, checkHook(fn)) }

// OnShutdown runs fn after the last frame, while the scene tree still has its nodes. In the editor they are gone by then.
func OnShutdown(fn func()) { life.On(life.ShutdownHooks, checkHook(fn)) }

// OnUnload runs fn after the scene tree is gone and before any level is
// deinitialised. It is the last moment at which the objects that Go holds are valid.
func OnUnload(fn func()) { life.On(life.UnloadHooks, checkHook(fn)) }

func checkLevel(level Level) life.Level {
	if level < LevelCore || level > LevelEditor {
		panic(fmt.Errorf("gdextension: %v is not a level: use LevelCore, LevelServers, LevelScene or LevelEditor", level))
	}
	return life.Level(level)
}

func checkHook(fn func()) func() {
	if fn == nil {
		panic(errors.New("gdextension: the hook is nil: pass a function"))
	}
	return fn
}
