package editor

// WantsLanguage reports whether this library gives the editor the Go language even if it has no scripts.
func WantsLanguage() bool { return isProjectLibrary() }
