// Package wire is the files and variables by which the tool and a library talk: editor.go for `gdbridge edit`,
// and job.go for `gdbridge test`. The two sides may be of different releases, so these names and formats are kept.
package wire
