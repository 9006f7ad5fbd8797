.PHONY: test-editor

test-editor: engine ## drive the real editor through reloads, failed builds and restarts (needs Xvfb)
	GDBRIDGE=$(abspath $(GDBRIDGE)) xvfb-run -a -s '-screen 0 1600x1000x24' $(GO_TEST) -count=1 -timeout 20m ./internal/test/editor
