// Package last registers an exit hook before packages memory and cowdata do, so
// that it runs after theirs. Its import path sorts before memory's, and it needs less.
package last

import "github.com/gdbridge/gdbridge/gdextension"

// Run is the hook.
var Run func()

func init() { gdextension.OnDeinit(gdextension.LevelCore, func() { Run() }) }
