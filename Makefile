# The recipes are in build/*.mk. `make help` lists them.

.DEFAULT_GOAL := help

MODULE := github.com/gdbridge/gdbridge

# Position-independent programs share compiled packages with c-shared libraries. So the tool, the tests,
# the linter and the libraries all use one compilation of the engine classes.
export GOFLAGS := $(filter-out -trimpath -buildmode=% -gcflags=%,$(shell go env GOFLAGS)) -trimpath -buildmode=pie \
	-gcflags=$(MODULE)/godot/...=-dwarf=false

OUT := build/out
GDBRIDGE := $(OUT)/gdbridge$(shell go env GOEXE)

include $(sort $(wildcard build/*.mk))

.PHONY: help tool engine generate clean

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9-]*:.*## / { printf "  %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST) | sort

tool: ## build the gdbridge command into build/out
	go build -o $(GDBRIDGE) ./cmd/gdbridge

engine: tool ## install Godot into the user's cache, unless one is found
	$(GDBRIDGE) engine install

generate: ## regenerate the committed .gen files
	go generate ./...

clean: ## remove build/out
	rm -rf $(OUT)
