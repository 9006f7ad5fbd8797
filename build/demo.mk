.PHONY: demo windows arm64

demo: engine ## build demo_project and run it headless; any error or leak line fails
	$(GDBRIDGE) run --strict --timeout 2m demo_project --headless

windows: tool ## build the demo's DLL with mingw-w64
	$(GDBRIDGE) build --target windows/amd64 demo_project

arm64: tool ## build the demo's library for linux/arm64
	$(GDBRIDGE) build --target linux/arm64 demo_project
