.PHONY: test test-engine test-unit test-race test-release test-e2e

# Other recipe files add their own prerequisites to this target.
test: test-unit test-race test-release test-engine ## run the unit tests and the in-engine tests

# The linter runs vet, so the tests need not.
GO_TEST := go test -vet=off

UNIT_PACKAGES = $(shell go list ./... | grep -v -E '^$(MODULE)/(itest(/[^/]*)?|internal/test/(compat|e2e|editor|windows))$$')

# Packages with concurrent code. None may import package godot, which the race detector would compile again.
RACE_PACKAGES += ./memory/... ./cowdata/... ./internal/core/... ./internal/tool/progress ./internal/tool/files

test-unit: engine ## run the tests that are ordinary Go programs
	$(GO_TEST) $(UNIT_PACKAGES)

test-engine: engine ## run the in-engine tests, on the editor build and the release template
	$(GO_TEST) -timeout 30m -parallel 3 ./itest

test-race: ## run the concurrent packages' tests under the race detector
	$(GO_TEST) -race -buildmode=default $(RACE_PACKAGES)

test-release: ## run the memory packages' tests as linked into a release library
	$(GO_TEST) -ldflags=-X=$(MODULE)/internal/mode.release=1 ./memory/... ./cowdata/...

test-e2e: engine ## install the tool as a user would, and take projects from new to export (needs both cross compilers and Wine)
	$(GO_TEST) -count=1 -timeout 30m ./internal/test/e2e
