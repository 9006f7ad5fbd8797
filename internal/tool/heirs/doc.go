// Package heirs runs Go's compiler so that classes share the wrappers of their inherited methods.
//
// For each method that a type inherits, the compiler writes a wrapper that checks the receiver for nil, moves it to the
// embedded field and calls the method. A class has hundreds. But its parent is at its very start, so the wrapper of
// Node.AddChild is the same code for every subclass of Node, and one copy can serve them all.
//
// No file of the user's is changed or replaced. The compiler sees every type as it is written, and writes its whole
// description and method table. [Compile] adds one file to a package with classes, and then amends the result:
//
//  1. The compiler writes no wrappers for a type that it has met in an import, taking them to be there. So the added
//     file imports a package, made up for the purpose, that mentions each class (mention.go).
//  2. For each parent the file declares a heir, unless an import has one: a subclass that inherits that parent's own
//     methods and no others. The compiler does write its wrappers (plan.go).
//  3. Each reference to a wrapper that was left out is pointed at the heir's (family.go).
//  4. A note in the archive tells the packages that import this one, since they may refer to such wrappers too.
//
// Types for which that would not be exact keep their own wrappers (source.go). If a step fails, the whole package does.
package heirs
