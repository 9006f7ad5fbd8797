package scripts

// Banner makes Placard concrete.
//
//gd:script
type Banner struct{ Placard }
