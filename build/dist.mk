.PHONY: dist

dist: ## make release archives of the current commit in build/out/dist, for every target or DIST_TARGETS
	go run ./build/dist -out $(OUT)/dist $(DIST_TARGETS)
