// Package editor drives the real editor, through the real tool, as a user would: `make test-editor`.
package editor
