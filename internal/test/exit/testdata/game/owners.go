package main

import (
	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Page ends by naming itself, from a field that only works while Go still holds it.
//
//gd:class
type Page struct {
	godot.RefCounted

	name variant.Array
	next *Page
	some any
	bag  variant.Array
}

func (p *Page) OnPredelete() { note(p.name.At(0)) }

func page(name string) *Page {
	p := godot.New[Page]()
	p.name.Append(name)
	return p
}

// Book holds pages where only their type shows it.
//
//gd:class
type Book struct {
	godot.RefCounted

	pages map[int]*Page
	file  *godot.FileAccess
}

func (b *Book) OnPredelete() {
	b.file.StoreLine("the end")
	b.file.Close()
	note("global book", godot.FileAccessGetFileAsString("user://book.txt"))
}

// Shelf is a node, so what it holds is dropped with the tree.
//
//gd:class
type Shelf struct {
	godot.Node

	pages    []*Page
	scripted *godot.RefCounted
}

var (
	globalPage *Page
	globalBook *Book
)

// Each owner is made after what it holds, so that age would give the wrong order.
func owners(g *Game) {
	inner, outer := page("node 2"), page("node 1")
	outer.some = func() *Page { return inner }
	shelf := godot.New[Shelf]()
	shelf.pages = []*Page{outer}
	shelf.scripted = scripted("func _notification(what):\n\tif what == NOTIFICATION_PREDELETE: print('note: script')\n")
	g.AddChild(shelf)

	four, three, two, one := page("global 4"), page("global 3"), page("global 2"), page("global 1")
	one.next, two.some = two, three
	three.bag.Append(four)
	globalPage = one

	held := page("global page")
	globalBook = godot.New[Book]()
	globalBook.pages, globalBook.file = map[int]*Page{0: held}, godot.FileAccessOpen("user://book.txt", godot.FileAccessWrite)
}

func scripted(source string) *godot.RefCounted {
	script, object := godot.New[godot.GDScript](), godot.New[godot.RefCounted]()
	script.SetSourceCode("extends RefCounted\n" + source)
	if err := script.Reload(); err != nil {
		panic(err)
	}
	object.SetScript(script)
	return object
}

// Scribe is a logger.
//
//gd:class
type Scribe struct{ godot.Logger }

func (*Scribe) OnLogMessage(string, bool) {}

// Phrases is a translation.
//
//gd:class
type Phrases struct{ godot.Translation }

// Hush is an audio effect.
//
//gd:class
type Hush struct{ godot.AudioEffect }

func (*Hush) OnInstantiate() *godot.AudioEffectInstance {
	return godot.New[HushInstance]().AsAudioEffectInstance()
}

// HushInstance is called on the audio thread, or would be if there were sound.
//
//gd:class
type HushInstance struct{ godot.AudioEffectInstance }

func (*HushInstance) OnProcessSilence() bool { return false }

// Importer is a resource loader.
//
//gd:class
type Importer struct{ godot.ResourceFormatLoader }

// Exporter is a resource saver.
//
//gd:class
type Exporter struct{ godot.ResourceFormatSaver }

// tidy takes back what it gave the engine, as late as it can.
func tidy(*Game) {
	logger, loader := godot.New[Scribe](), godot.New[Importer]()
	godot.OS().AddLogger(logger)
	godot.ResourceLoader().AddResourceFormatLoader(loader)
	gdextension.OnDeinit(gdextension.LevelScene, func() {
		godot.OS().RemoveLogger(logger)
		godot.ResourceLoader().RemoveResourceFormatLoader(loader)
		note("removed")
	})
}

// Each of these is dropped by the engine at another stage of its exit.
func survivors(*Game) {
	godot.OS().AddLogger(godot.New[Scribe]())
	godot.ResourceLoader().AddResourceFormatLoader(godot.New[Importer]())
	godot.ResourceSaver().AddResourceFormatSaver(godot.New[Exporter]())
	godot.TranslationServer().AddTranslation(godot.New[Phrases]())
	godot.AudioServer().AddBusEffect(0, godot.New[Hush]())
	godot.ProjectSettings().SetSetting("kept/page", page("settings"))
	godot.Engine().SetMeta("page", page("engine"))
	godot.Time().SetMeta("page", page("time"))
}
