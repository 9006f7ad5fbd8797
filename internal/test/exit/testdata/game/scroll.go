package main

import "github.com/gdbridge/gdbridge/godot"

// Scroll notes its end, if it has a text.
//
//gd:script
type Scroll struct {
	godot.RefCounted

	text string
	next *Scroll
}

func (s *Scroll) OnPredelete() {
	if s.text != "" {
		note(s.text, godot.Alive(s.next))
	}
}

func scroll(text string, next *Scroll) *Scroll {
	s := godot.New[Scroll]()
	s.text, s.next = text, next
	return s
}

var (
	globalScroll *Scroll
	scriptedPage *Page
)

// scripts leaves scripted objects with every kind of holder.
func scripts(*Game) {
	godot.Autoload[Compass]("TheCompass").scroll = scroll("node's", nil)
	globalScroll = scroll("global 1", scroll("global 2", nil))
	godot.Engine().SetMeta("scroll", scroll("engine's", nil))
	ring := scroll("ring", nil)
	ring.next = ring
	godot.Time().SetMeta("scroll", ring)

	scriptedPage = page("page")
	scriptedPage.SetScript(globalScroll.GetScript())
	onPage, _ := godot.Cast[Scroll](scriptedPage)
	onPage.text = "page's"
}
