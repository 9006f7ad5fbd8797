package editor

import (
	_ "embed"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

var (
	//go:embed files.gd
	filesSource string
	//go:embed dock.gd
	dockSource string
	//go:embed export.gd
	exportSource string
)

// offered is what OfferScripts was given. It stays empty in a library that does not give the language.
var offered = map[string]any{}

// WantsLanguage reports whether this library gives the editor the Go language even if it has no scripts.
func WantsLanguage() bool { return isProjectLibrary() }

// OfferScripts takes the functions by which files.gd, export.gd and values.gd ask this runtime about Go scripts.
func OfferScripts(functions map[string]any) { offered = functions }

// ServeScripts must run once the editor exists. Like the supervisor, what it starts outlasts reloads.
func ServeScripts(language *godot.Object) {
	const key = "files"
	files, _ := variant.As[*godot.Object](language.GetMetaWith(key, false))
	if files == nil {
		files = instantiate(filesSource)
		language.SetMeta(key, files)
		must(files.Call("install", instantiate(dockSource), instantiate(exportSource)))
	}
	must(files.Call("attach", offered))
}
