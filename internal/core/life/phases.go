package life

// A Phase is one step of start-up, of a frame's end or of exit. All run on the main thread.
type Phase int

// The phases of each moment, in the order in which they run. The file that adds a phase's work is named beside it.
// Phases that end in Hooks run what the program added through package gdextension.
const (
	// At each level of start-up, from the core level up.
	StartEditor     Phase = iota // Take over from the runtime before a reload: classdb/internal/editor/editor.go.
	RegisterClasses              // classdb/levels.go.
	InitHooks
	AttachEditor // Load help pages, once every class exists: classdb/internal/editor/editor.go.

	// Once, after the main scene has loaded.
	WatchTree   // Ask to hear of the last frame in time: objects/exit.go.
	AddMonitors // godot/monitors.go.
	StartupHooks

	// When the main thread is done with a callback that left a file unwritten, or with work that a goroutine sent to it.
	SettleFiles // unclosed/settle.go.

	// At the end of each frame.
	RunPosted   // What goroutines sent to the main thread: mainthread.go. It may still use frame arenas.
	FlushFiles  // unclosed/settle.go.
	ResetArenas // memory/frame.go.
	Collect     // Release what Go no longer reaches, and look for cycles: collector/frame.go.
	FrameHooks
	SuperviseEditor // classdb/internal/editor/editor.go.
	RunTests        // Last, since it parks the main thread: gdtest/internal/host/host.go.

	// After the last frame, before the tree deletes its nodes; in the editor, after that. shim.Ending is set first.
	GuardTree // Refuse goroutines the nodes that are about to be deleted: objects/exit.go.
	ShutdownHooks
	EndTasksForReload // task/owners.go.
	RetireInstances   // Before a reload only, run each OnPredelete: classdb/editor.go.
	StopPosting       // Run what is still queued, and end every wait with ErrShutdown: mainthread.go.

	// When the tree has deleted its nodes, and scripts still work.
	EndTasks        // Those that did not end with a node: task/owners.go.
	ReleaseDropped  // What only the nodes held, owners first: collector/exit.go.
	StopGoroutines  // Refuse their new calls, and wake those that wait in the engine: life.go, call/threads.go.
	AwaitGoroutines // Wait for the calls that are under way: life.go.

	// Before the first level ends. Goroutines can no longer call the engine.
	CloseEditor    // classdb/internal/editor/editor.go.
	RemoveMonitors // godot/monitors.go.
	UnloadHooks
	FreeSingletons  // classdb/levels.go.
	EndInstances    // Run the destructors that are left, while all that they hold is alive: classdb/exit.go.
	ReleaseHeld     // Give up every count and value that Go holds, cycles too: collector/exit.go.
	StopPostingLate // StopPosting, for a run that never had a main loop: mainthread.go.

	// At each level of exit, from the editor level down.
	DetachEditor // classdb/internal/editor/editor.go.
	DeinitHooks
	UnregisterClasses // classdb/levels.go.

	// After the core level, as the library's last act.
	KeepClasses     // Remove loaders and savers, and make the classes outlive any other object that the engine holds: classdb/exit.go.
	UnbindObjects   // Release what the last hooks took, and detach from objects that live on: collector/exit.go.
	EvacuateCowData // Move live arrays to Go's heap: cowdata/exit.go.
	ReportLeaks     // After all that frees tracked memory: memory/leaks.go.
	DropNames       // Last, since every engine call may cache a name: text/names.go.

	phaseCount
)

// A moment is a run of phases that one call from the engine starts.
type moment struct {
	first, last Phase
	hook        string // Names the moment in a panic's report.
	exit        bool   // Within one phase, what was added last runs first.
}

var (
	initLevel   = moment{StartEditor, AttachEditor, "an OnInit hook", false}
	startup     = moment{WatchTree, StartupHooks, "an OnStartup hook", false}
	returned    = moment{SettleFiles, SettleFiles, "closing a file", false}
	treeGone    = moment{EndTasks, AwaitGoroutines, "the end of the scene tree", false}
	frameEnd    = moment{RunPosted, RunTests, "an OnFrame hook", false}
	shutdown    = moment{GuardTree, StopPosting, "an OnShutdown hook", true}
	unload      = moment{CloseEditor, StopPostingLate, "an OnUnload hook", true}
	deinitLevel = moment{DetachEditor, UnregisterClasses, "an OnDeinit hook", true}
	lastAct     = moment{KeepClasses, DropNames, "an OnDeinit hook", true}
)
