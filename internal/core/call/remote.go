package call

// Which remote call a method value such as player.Jump stands for. As in identity.go, the answer comes from its code.

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// A Remote is a method that peers can call.
type Remote struct {
	Name   string // The engine's.
	Params int    // How many of the Go method's last parameters are sent.
}

var (
	remotes      = map[string]Remote{} // By the Go method's whole name. It grows only while init functions run.
	remoteValues sync.Map              // From the code of a method value to its Remote.
)

// AddRemote notes that the method expression fn, whose receiver is a pointer to a node class, is r.
func AddRemote(fn any, r Remote) { remotes[outermostFunc(codeOf(fn)).Name()] = r }

// RemoteOf returns the receiver of the method value fn, and what to call on it.
func RemoteOf(fn any) (*objects.Wrapped, Remote, error) {
	code := codeOf(fn)
	if code == 0 {
		return nil, Remote{}, errors.New("a remote call's method is nil: pass one such as player.Jump")
	}
	r, known := remoteValues.Load(code)
	if !known {
		name, isMethodValue := strings.CutSuffix(outermostFunc(code).Name(), "-fm")
		if r, known = remotes[name]; !known || !isMethodValue {
			return nil, Remote{}, fmt.Errorf("%s is not a remote call: pass a class's method such as player.Jump, "+
				"with //gd:rpc above it, and run `gdbridge build`", funcName(code))
		}
		remoteValues.Store(code, r)
	}
	// Sound: the receiver follows the code's address in a method value, and AddRemote was told that it is a class pointer.
	funcValue := (*[2]unsafe.Pointer)(unsafe.Pointer(&fn))[1]
	return (*struct {
		code     uintptr
		receiver *objects.Wrapped
	})(funcValue).receiver, r.(Remote), nil
}
