package call

// What a script's value owns ends with the script, while the engine ends only what belongs to a freed object.

import (
	"errors"

	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// A tenure is one script's time on one object.
type tenure struct {
	handle uint64
	turn   uint32
}

// byTenure lists the closures that scripts' values own, and is guarded by closureMu.
var byTenure = map[tenure]map[Closure]bool{}

func (c *closure) tenure() tenure { return tenure{c.shim.Owner.Handle, c.shim.ScriptTurn} }

func scriptTurn(owner *objects.Wrapped) uint32 {
	if !objects.Live(owner) {
		return 0
	}
	return objects.ScriptTurn(owner)
}

// noteScripted needs closureMu.
func noteScripted(h Closure, c *closure) {
	if t := c.tenure(); t.turn != 0 {
		if byTenure[t] == nil {
			byTenure[t] = map[Closure]bool{}
		}
		byTenure[t][h] = true
	}
}

// forgetScripted needs closureMu.
func forgetScripted(h Closure, c *closure) {
	if t := c.tenure(); t.turn != 0 {
		if delete(byTenure[t], h); len(byTenure[t]) == 0 {
			delete(byTenure, t)
		}
	}
}

// EndOwnedBy ends the connections that the script's value s owns, and drops the functions of its other Callables.
// It must come just before objects.DetachScript.
func EndOwnedBy(s *objects.Wrapped) {
	t := tenure{objects.Handle(s), objects.ScriptTurn(s)}
	var owned []Connection
	closureMu.Lock()
	for h := range byTenure[t] {
		c := closures.Get(h)
		c.fn, owned = nil, append(owned, Connection{c.signal, h})
	}
	delete(byTenure, t)
	closureMu.Unlock()
	for _, c := range owned {
		objects.Detach(t.handle, c.closure.Bits())
		if c.signal.class != nil {
			// One made with CONNECT_REFERENCE_COUNTED stands until it is ended as often as it was made.
			for c.Connected(true) {
			}
		}
	}
}

var errScriptLeaving = errors.New(`SetScript: an object's script cannot change while its Go script is being removed: use SetDeferred("script", ...)`)

// setScript is the typed call's half of refuses_change in csrc/script.c.
func setScript(c invocation) {
	if w := c.self().Value(); w != nil {
		if s := objects.ScriptValue(w); s != nil && objects.StateOf(s) == objects.Destructing {
			shim.Fail(errScriptLeaving)
		}
	}
	c.do()
}
