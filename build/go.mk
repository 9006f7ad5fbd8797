.PHONY: test-next-go

# The latest of the tested releases of Go. The go command fetches it.
NEXT_GO ?= go1.27.3

test-platforms: test-next-go

# The tool is built with this machine's Go, so each of its commands has to hand over to one built with the other.
test-next-go: engine ## test all that relies on Go's runtime and compiler with NEXT_GO, and the tool after such an upgrade
	GOTOOLCHAIN=$(NEXT_GO) $(GDBRIDGE) doctor demo_project | grep 'fast paths: on with $(NEXT_GO)'
	GOTOOLCHAIN=$(NEXT_GO) $(GDBRIDGE) run --strict --timeout 2m demo_project --headless --fixed-fps 60 res://check.tscn
	GOTOOLCHAIN=$(NEXT_GO) $(GDBRIDGE) test --engine editor,release -timeout 30m $(addprefix ./itest/,speed tasks lifetimes)
	GOTOOLCHAIN=$(NEXT_GO) $(GO_TEST) -timeout 30m ./internal/core/coro $(addprefix ./internal/tool/,goobject heirs toolexec testrun)
