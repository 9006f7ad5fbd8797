.PHONY: test-windows test-arm64 test-platforms engine-windows bench-calls

# With no package named, the go command shows what a passing run prints.
PLATFORM_TEST = cd itest && $(GO_TEST) -timeout 60m -parallel 2 -platform

engine-windows: ## compile a small Godot for Windows from Debian's sources, unless it is cached
	build/engines/windows.sh

test-windows: engine engine-windows ## run the in-engine tests in a Windows Godot under Wine, and list those that it cannot run
	$(GO_TEST) -count=1 ./internal/test/windows
	$(PLATFORM_TEST) windows/amd64

test-arm64: engine ## run the in-engine tests in the arm64 templates under qemu
	$(PLATFORM_TEST) linux/arm64

# Other recipe files add their own prerequisites to this target.
test-platforms: test-arm64 ## run the platform tests that are too slow for .ci/run

CALLS_FLAGS ?=

bench-calls: engine engine-windows ## measure calls into Go on the main thread and on workers, here and under Wine
	go run ./bench/calls $(CALLS_FLAGS)
