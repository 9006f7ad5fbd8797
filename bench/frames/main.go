// Frames plays games at 60 frames a second on the release template, and prints what the binding cost their frames.
//
// Run it from the module's root, through `make bench-frames`.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gdbridge/gdbridge/bench/frames/outcome"
)

const framesPerSecond = 60

type options struct {
	heaps, objects, kinds string
	cycles                int
	length                time.Duration
}

func main() {
	var o options
	flag.StringVar(&o.heaps, "heaps", "4,128,1024", "comma-separated sizes of Go's heap, in `MB`")
	flag.StringVar(&o.objects, "objects", "10000,100000", "comma-separated `counts` of live objects")
	flag.StringVar(&o.kinds, "kinds", "none,cycles,garbage", "comma-separated `kinds` of game; there is also seen-cycles")
	flag.IntVar(&o.cycles, "cycles", 1, "new cycles of two objects in each frame, in a game that has them")
	flag.DurationVar(&o.length, "time", time.Minute, "the length of each game")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, o)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "frames:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options) error {
	games, err := o.games()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "gdbridge-frames-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // It is scratch space.
	program, err := stage(ctx, dir)
	if err != nil {
		return err
	}
	fmt.Print(heading)
	for _, game := range games {
		result, err := play(ctx, program, game)
		if err != nil {
			return fmt.Errorf("%+v: %w", game, err)
		}
		fmt.Print(row(game, result))
	}
	return nil
}

func (o options) games() (games []outcome.Settings, err error) {
	heaps, heapsErr := counts(o.heaps)
	objects, objectsErr := counts(o.objects)
	if err := errors.Join(heapsErr, objectsErr); err != nil {
		return nil, err
	}
	frames := int(o.length * framesPerSecond / time.Second)
	if frames < 2 {
		return nil, fmt.Errorf("%v is less than two frames: give a longer -time", o.length)
	}
	for kind := range strings.SplitSeq(o.kinds, ",") {
		if !slices.Contains([]string{outcome.NoCycles, outcome.Cycles, outcome.SeenCycles, outcome.Garbage}, kind) {
			return nil, fmt.Errorf("%q is not a kind of game: see -help", kind)
		}
		for _, heap := range heaps {
			for _, n := range objects {
				games = append(games, outcome.Settings{Kind: kind, HeapMB: heap, Objects: n, Cycles: o.cycles, Frames: frames})
			}
		}
	}
	return games, nil
}

func counts(list string) (numbers []int, err error) {
	for word := range strings.SplitSeq(list, ",") {
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 {
			return nil, fmt.Errorf("%q is not a count of 1 or more", word)
		}
		numbers = append(numbers, n)
	}
	return numbers, nil
}
