.PHONY: test-old-glibc

test-platforms: test-old-glibc

test-old-glibc: ## load release libraries for amd64 and arm64 with Debian 11's glibc
	OLD_GLIBC=$$(build/engines/old-glibc.sh) ARM64_ENGINE=$$(build/engines/arm64.sh) \
		$(GO_TEST) -count=1 -timeout 30m -tags oldglibc -run OldGlibc ./internal/tool/builder
