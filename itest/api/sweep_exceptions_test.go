package api

// Where the engine itself cannot be swept. GDScript meets each of these too.

const (
	madeByTween       = "The engine reports an error unless a tree or a tween creates it."
	replacesSingleton = "A new one takes the place of the running server."
	ownDispatch       = "It sends calls by name to Java, which only Android has."
	fluctuates        = "It goes up and down between calls."
)

// unswept gives the reason for each class that is not created and each getter that is not called.
// An entry covers subclasses.
var unswept = map[string]string{
	"Tween": madeByTween, "Tweener": madeByTween,
	"PhysicsServer2DExtension": replacesSingleton, "PhysicsServer3DExtension": replacesSingleton,
	"EditorPaths": "The editor has one, and reports an error for a second.",
	"JavaClass":   ownDispatch, "JavaObject": ownDispatch,
	"OpenXRRenderModelManager": "It reports errors unless OpenXR is running.",

	"AudioStreamPlaybackOggVorbis.get_playback_position": "It crashes when there is no stream.",

	"OS.get_static_memory_usage": fluctuates, "OS.get_memory_info": fluctuates,
	"AudioServer.get_time_to_next_mix": fluctuates, "AudioServer.get_time_since_last_mix": fluctuates,
}

// absentFromTemplates lists the classes that export templates lack, though the description does not say so.
var absentFromTemplates = map[string]bool{"LightmapperRD": true}

// releaseNoise is in the errors that the release template reports when it frees a container that has children.
const releaseNoise = "Attempt to disconnect a nonexistent connection"
