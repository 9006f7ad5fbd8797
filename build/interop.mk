# The godot-go adapter is a module of its own. It stays out of `make test` and `make lint`,
# because godot-go takes minutes and about 7 GB to compile.
.PHONY: test-interop lint-interop

INTEROP := interop/godotgo

test-interop: engine ## run a mixed godot-go and gdbridge extension in the engine (slow; needs 7 GB)
	go test -C $(INTEROP) -vet=off -count=1 -timeout 60m ./itest

lint-interop: ## check the godot-go adapter's code and go.mod (slow; needs 7 GB)
	test -z "$$(gofmt -l $(INTEROP) | tee -a /dev/stderr)"
	go mod tidy -C $(INTEROP) -diff
	go vet -C $(INTEROP) ./...
	cd $(INTEROP) && $(GOLANGCI_LINT) run --timeout 60m ./...
