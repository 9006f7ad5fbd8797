// Package precheck refuses a call by name that the engine would not survive or would make with garbage.
//
// A release engine checks neither the number nor the types of the arguments to its own methods, and a debug engine
// reports a wrong type only after it has made the call. Scripts and Go classes check their own, and are left alone.
//
// Objects are named here by their addresses, since giving one a Go value would make Go hold it. Any thread may use the package.
package precheck
