// The game's Go classes are in this package and the packages below it.
package main

// The generated glue uses classdb. This keeps it in a vendor folder that is made before the glue.
import _ "github.com/gdbridge/gdbridge/classdb"

//go:generate go tool gdbridge generate
