// Package scripts takes a game of Go scripts from a fresh clone to an export, and through the mistakes that need a project.
package scripts
