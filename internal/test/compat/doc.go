// Package compat holds two promises: a program written against a release keeps working in every later one,
// and what users stored with a release opens whole in every later one.
//
// Each release has a folder in testdata/releases, written once by [Record] with that release's own code and tool.
// The tests compare today's checkout with those folders, so they need neither git history nor the old code.
//
//	api.txt.gz     the public Go API
//	commands.txt   the tool's commands and flags
//	game/          a project with every tag and directive, its glue, and the scenes and resources that it saved
//	seen.*.txt     what that game saw of its classes and files, on the editor build and the release template
//	new/           a project as the release's `gdbridge new` and `gdbridge build` wrote it
//	hook.go.txt    the file that the release's `gdbridge test` adds to a tested package
//	SHA256SUMS     the checksums of all of the above, which never change
//	corrected.txt  optional: lines that replace those of seen.*.txt, where the release's result was wrong
//
// In the two projects the ending .txt hides files from the go command, the tool, the editor and git's ignore rules.
package compat
