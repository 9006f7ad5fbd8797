package task

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// An Emission is the next one of a signal.
type Emission struct {
	Signal call.Signal
	Find   func() call.Signal // If set, it gives the signal as each wait begins, and Name describes that.
	Name   string
	Count  int // Of the arguments that Read needs, or call.AnyCount.
	// Read, unless nil, converts the arguments on the emitting thread. What it returns stores them if this event wins.
	Read func(call.Inputs) (store func())
	// Keeps makes the wait keep a RefCounted emitter alive, as a script's local variable would.
	Keeps bool
	// Connected, unless nil, runs once the task listens.
	Connected func()
	// Dropped, unless nil, runs if the wait ends with no emission.
	Dropped func(call.Signal)
}

func (e *Emission) listen(_ *Task, done func(error)) (stop func()) {
	s := e.Signal
	if e.Find != nil {
		s = e.Find()
	}
	var store func()
	stopped := false
	listener := s.Listen(e.Count, func(in call.Inputs) {
		if e.Read != nil {
			store = e.Read(in)
		}
	}, func(err error) {
		_ = onMain(func() { // If that fails, exit ends the task.
			switch {
			case stopped:
				return
			case err == nil && store != nil:
				store()
			case err != nil && !errors.Is(err, call.ErrArguments):
				err = never{err}
			}
			done(err)
		})
	})
	if e.Connected != nil {
		e.Connected()
	}
	var kept *objects.Wrapped
	if e.Keeps {
		if kept = s.Emitter(); kept != nil && heldByTree[objects.ClassOf(kept).Name] {
			kept = nil
		}
	}
	return func() {
		stopped = true
		if listener.Stop() && e.Dropped != nil {
			e.Dropped(s)
		}
		runtime.KeepAlive(kept)
	}
}

// heldByTree has the classes whose objects last for as long as they can still emit. A killed tween must not keep its task.
var heldByTree = map[string]bool{"Tween": true, "SceneTreeTimer": true}

func (e *Emission) describe() string {
	if e.Find != nil {
		return e.Name
	}
	return "the signal " + e.Signal.String()
}

// EndOf is the end of another task, however that comes.
type EndOf struct{ Task *Task }

func (e EndOf) listen(t *Task, done func(error)) (stop func()) {
	other := e.Task
	switch {
	case other == nil || other.Done():
		done(nil)
		return func() {}
	case other.name == "":
		panic(errors.New("waiting for a task that was never started: pass one from godot.Async"))
	case len(t.wait.events) == 1 && other.dependsOn(t):
		panic(fmt.Errorf("the task %s would wait for itself, directly or through other tasks: remove one Join", t.name))
	}
	if other.sequels == nil {
		other.sequels = new(sequels)
	}
	joiners := &other.sequels.joiners
	place := joiners.PushBack(func() { done(nil) })
	return func() { joiners.Remove(place) }
}

// dependsOn reports whether t cannot go on before other has ended.
func (t *Task) dependsOn(other *Task) bool {
	for t != other {
		if t.state != waiting || t.wait == nil || len(t.wait.events) != 1 {
			return false
		}
		next, ok := t.wait.events[0].(EndOf)
		if !ok {
			return false
		}
		t = next.Task
	}
	return true
}

func (e EndOf) describe() string { return "the task " + e.Task.name }

// Work is the return of a function that runs on a goroutine of its own.
type Work func()

func (fn Work) listen(t *Task, done func(error)) (stop func()) {
	go func() {
		var outcome error = never{errors.New("the work that the task waited for called runtime.Goexit")}
		defer func() {
			if r := recover(); r != nil {
				outcome = never{Panic{fault.Report(r, "the background work of the task "+t.name)}}
			}
			_ = life.PostToMain(func() { done(outcome) }) // If that fails, exit ends the task.
		}()
		fn()
		outcome = nil
	}()
	return func() {}
}

func (Work) describe() string { return "work on a goroutine" }
