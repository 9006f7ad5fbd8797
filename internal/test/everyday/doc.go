// Package everyday tests what needs a project of its own: required properties in the real editor, autoloads, and preloads at exit.
package everyday
