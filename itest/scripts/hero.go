package scripts

// Hero is the twin of hero.gd.
//
//gd:script
type Hero struct {
	Actor

	Motto string `gd:"export"`
}

// OnInit follows Actor's.
func (h *Hero) OnInit() { h.note("hero init") }

// OnNotification notes every one.
func (h *Hero) OnNotification(what int64) { h.note("hero", what) }

// OnReady takes the place of Actor's.
func (h *Hero) OnReady() {
	h.note("hero ready")
	h.Actor.OnReady()
}

// OnPhysicsProcess notes it.
func (h *Hero) OnPhysicsProcess(float64) { h.note("physics") }

// Title replaces Actor's.
func (*Hero) Title() string { return "hero" }

// Luck overrides Actor's virtual.
//
//gd:method name=_bonus
func (*Hero) Luck() int64 { return 7 }
