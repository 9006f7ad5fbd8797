// Package exit tests what a game does and prints as it ends, which a test inside the engine cannot watch.
//
// testdata/game is built once. Each case is one function there, named in its map of cases, and one run of each engine.
package exit
