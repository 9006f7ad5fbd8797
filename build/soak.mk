.PHONY: soak

SOAK_OPERATIONS ?= 10000000
TWIN_OPERATIONS ?= 500000
SOAK_EXITS ?= 100

soak: engine ## do ten million random operations from Go, GDScript and threads, on the editor and the release template
	SOAK_OPERATIONS=$(SOAK_OPERATIONS) $(GDBRIDGE) test --engine editor,release ./itest/lifetimes -v -run '^TestSoak$$' -timeout 60m
	TWIN_OPERATIONS=$(TWIN_OPERATIONS) TWIN_SEED=$${TWIN_SEED:-$$(date +%s)} $(GDBRIDGE) test --engine editor,release ./itest/twin -v -timeout 60m
	SOAK_EXITS=$(SOAK_EXITS) $(GO_TEST) -count=1 -timeout 60m -run '^TestRandomExits$$' ./internal/test/exit
