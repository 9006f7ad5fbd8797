.PHONY: bench-builds

BUILDS_FLAGS ?=

bench-builds: ## measure the CPU time and memory of a first build and of edits; BUILDS_FLAGS=-help lists the options
	go run ./build/builds $(BUILDS_FLAGS)
