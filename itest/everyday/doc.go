// Package everyday tests the short forms of game code: typed nodes, preloads, interfaces, structs, physics results and remote calls.
package everyday
