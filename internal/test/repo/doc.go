// Package repo has the tests of the project's structure: which package may import which, and that the manual's code compiles.
package repo
