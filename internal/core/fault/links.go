package fault

import (
	"runtime"
	"strings"
	"sync/atomic"
)

const resourcePrefix = "res://"

var projectFolders atomic.Pointer[[]string]

// LinkSources makes reports name the files below these folders by their res:// paths, which the editor shows as links.
// Each is the project's folder as a stack may spell it, with a slash at its end.
func LinkSources(folders ...string) { projectFolders.Store(&folders) }

func linked(file string) string {
	if folders := projectFolders.Load(); folders != nil {
		for _, folder := range *folders {
			if rest, ok := strings.CutPrefix(file, folder); ok {
				return resourcePrefix + rest
			}
		}
	}
	return file
}

// place returns the innermost frame that can be a link, or else the innermost.
func place(frames []runtime.Frame) runtime.Frame {
	for _, f := range frames {
		if f.File = linked(f.File); strings.HasPrefix(f.File, resourcePrefix) {
			return f
		}
	}
	return frames[0]
}
