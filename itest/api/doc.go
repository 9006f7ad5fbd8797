// Package api tests the generated engine API and the engine's value types inside the engine.
package api
