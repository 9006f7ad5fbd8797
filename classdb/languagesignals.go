package classdb

// A scene is saved with the connections of only those signals that its nodes list. A script that the library lacks
// declares none, but the editor asks it about each signal that it connects. So such a script lists what it was asked about.

import (
	"slices"
	"sync"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// signalsKey is the script's metadata in which a runtime leaves the names for its successor.
const signalsKey = "_gdbridge_signals"

// askedSignals is for any thread.
type askedSignals struct {
	mu      sync.Mutex
	names   []string
	classes []string // Of the script's objects.
}

func (a *askedSignals) noteName(name string)   { a.note(&a.names, name) }
func (a *askedSignals) noteClass(class string) { a.note(&a.classes, class) }

func (a *askedSignals) note(list *[]string, item string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
}

// list leaves out the signals of the objects' classes, whose connections would be saved twice.
func (a *askedSignals) list() []string {
	a.mu.Lock()
	names, classes := slices.Clone(a.names), slices.Clone(a.classes)
	a.mu.Unlock()
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.ContainsFunc(classes, func(class string) bool {
			return godot.ClassDB().ClassHasSignal(variant.StringName(class), variant.StringName(name))
		})
	})
}

// leaveSignals is for a reload, after which the library may lack the script.
func (s *goScript) leaveSignals() {
	names := s.asked.list()
	for _, a := range s.lineage() {
		for _, signal := range a.Signals {
			names = append(names, signal.Name)
		}
	}
	s.SetMeta(signalsKey, names)
}

func (s *goScript) takeSignals() {
	if !s.HasMeta(signalsKey) {
		return
	}
	if s.record == nil {
		s.asked.names, _ = variant.As[[]string](s.GetMeta(signalsKey))
	}
	s.RemoveMeta(signalsKey)
}
