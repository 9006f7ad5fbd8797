// Package e2e tests the tool as a user meets it: installed outside the checkout, with an empty module cache and no network.
//
// The tests snapshot the working tree into a git repository and tag it with a fixed version. Compiled packages are
// cached by module version, so all projects here, and later runs, share one compilation of the engine classes a target.
package e2e
