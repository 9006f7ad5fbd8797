.PHONY: lint lint-go lint-c lint-mod vet-targets

GOLANGCI_LINT ?= golangci-lint

# Each C compiler that is installed checks the bridge, since each sees different branches.
C_COMPILERS ?= gcc $(foreach cc,x86_64-w64-mingw32-gcc aarch64-linux-gnu-gcc,$(if $(shell command -v $(cc)),$(cc)))
C_WARNINGS := -O2 -Wall -Wextra -Werror

lint: lint-c lint-mod lint-go ## check the Go and C code, and go.mod

lint-go:
	$(GOLANGCI_LINT) run ./...

lint-mod:
	go mod tidy -diff

lint-c:
	build/lint-c.sh '$(C_WARNINGS)' $(C_COMPILERS)

vet-targets: ## vet the Go code as each other target sees it; needs no cross compiler
	go run ./build/vet
