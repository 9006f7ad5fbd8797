.PHONY: bench-frames test-frames

FRAMES_FLAGS ?=

bench-frames: engine ## play 18 games of a minute at 60 frames a second; FRAMES_FLAGS=-help shows how to play fewer or shorter ones
	go run ./bench/frames $(FRAMES_FLAGS)

test: test-frames

test-frames: engine ## check that each kind of game in bench-frames gives the right result; the times mean nothing
	go run ./bench/frames -time 500ms -heaps 4 -objects 1000 -kinds none,cycles,seen-cycles,garbage >/dev/null
