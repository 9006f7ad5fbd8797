.PHONY: compat compat-record

compat: engine ## check that each release's API, programs and saved files still work
	$(GO_TEST) -count=1 -timeout 20m ./internal/test/compat

compat-record: engine ## record this checkout, or the one in SOURCE, as the release RELEASE
	go run ./internal/test/compat/record '$(RELEASE)' '$(or $(SOURCE),.)'
