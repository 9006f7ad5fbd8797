// Package windows tests, under Wine, what only Windows has: the tool's own build for it, and its way of reloading.
// `make test-windows` runs it.
package windows
