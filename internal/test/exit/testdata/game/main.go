// The game plays the case that EXIT_CASE names, and quits.
package main

import (
	"fmt"
	"os"

	"github.com/gdbridge/gdbridge/godot"
)

// Each case runs in the first frame.
var cases = map[string]func(*Game){
	"waits":      waits,
	"late-waits": lateWaits,
	"holdings":   holdings,
	"orphans":    orphans,
	"cycles":     cycles,
	"names":      names,
	"owners":     owners,
	"files":      files,
	"survivors":  survivors,
	"joined":     joined,
	"blocked":    blocked,
	"locked":     locked,
	"audio-lock": audioLock,
	"abandoned":  abandoned,
	"tidy":       tidy,
	"random":     random,
	"scripts":    scripts,
	"stranded":   stranded,
	"tasks":      tasks,
}

// Game is the main scene's root.
//
//gd:class
type Game struct {
	godot.Node

	// A case sets ready to keep the game running until it returns true.
	ready func() bool
}

func (g *Game) OnReady() {
	name := os.Getenv("EXIT_CASE")
	cases[name](g)
	fmt.Println("played", name)
}

func (g *Game) OnProcess(float64) {
	if g.ready == nil || g.ready() {
		g.GetTree().Quit()
	}
}

// note prints a line for the test. It does not use the engine, so it works to the very end.
func note(words ...any) { fmt.Print("note: " + fmt.Sprintln(words...)) }
