// Package saving takes every type of property, on each kind of class, through the real editor's open and save and
// through an export. The test generates the classes, their GDScript twins and the scenes from the table in rows_test.go.
package saving
