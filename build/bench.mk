.PHONY: bench bench-peers test-bench

BENCH_FLAGS ?=

bench: engine ## measure Go, GDScript and C on the release template; the lines for benchstat go to build/out/bench.txt
	go run ./bench $(BENCH_FLAGS) >$(OUT)/bench.txt

bench-peers: engine ## the same with godot-go, which takes minutes and 7 GB to compile
	go build -C interop/godotgo -buildmode=c-shared -o $(CURDIR)/$(OUT)/peer.so ./benchpeer
	go run ./bench -peer $(OUT)/peer.so $(BENCH_FLAGS) >$(OUT)/bench.txt

test: test-bench

test-bench: engine ## check that every workload gives the right result; the times mean nothing
	go run ./bench -processes 1 -repeats 1 -nodes 500 >/dev/null 2>$(OUT)/bench.log || { cat $(OUT)/bench.log; exit 1; }
