// Package classdb registers Go classes with the engine.
//
// Games seldom import it: mark a struct //gd:class, and `gdbridge build` generates the calls to [Register], [Arg]
// and [Return]. What a game may use itself is [Virtual], [PropertyInfo] and [Singleton].
package classdb
