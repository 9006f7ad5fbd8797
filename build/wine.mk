.PHONY: test-wine

# Packages whose tests need neither an engine nor the go command, but for those with RealEngine or TheGoCommand in their name.
WINE_PACKAGES += ./memory/... ./cowdata/... ./godot/internal/replace ./internal/tool/files ./internal/tool/cfgfile ./internal/tool/project \
	./internal/tool/edit

WINDOWS_GO := GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc

test-wine: ## run the engine-free packages' Windows tests under Wine
	$(WINDOWS_GO) $(GO_TEST) -skip 'RealEngine|TheGoCommand' -exec $(CURDIR)/build/wine/run.sh $(WINE_PACKAGES)
