// Package itest is the Godot project of the in-engine tests.
//
// Each folder below it is a package of ordinary Go tests. `go test ./itest` finds them, runs them through
// `gdbridge test` in several engines, and reports them as TestEngine/PACKAGE/PAIRING/TEST.
package itest
