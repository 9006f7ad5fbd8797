package main

import (
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
)

// Result is how a round ended.
//
//gd:class
type Result struct {
	godot.RefCounted

	Won     bool    `gd:"property"`
	Score   int     `gd:"property"`
	Seconds float64 `gd:"property"`
	// Peak is the most petals in the air at once.
	Peak int `gd:"property"`
}

// Summary puts the result in words.
//
//gd:method
func (r *Result) Summary() string {
	outcome := "Pollinated"
	if r.Won {
		outcome = "The flower wilts"
	}
	return fmt.Sprintf("%s: %d points in %.0f s, against %d petals at once", outcome, r.Score, r.Seconds, r.Peak)
}
