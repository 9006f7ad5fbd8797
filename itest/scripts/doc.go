// Package scripts tests Go scripts in the engine.
package scripts
