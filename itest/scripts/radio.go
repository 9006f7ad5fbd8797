package scripts

import "github.com/gdbridge/gdbridge/godot"

// Radio has remote calls.
//
//gd:script
type Radio struct {
	godot.Node

	heard []string
}

// Say may come from any peer.
//
//gd:rpc any_peer call_local reliable channel=1
func (r *Radio) Say(text string) { r.heard = append(r.heard, text) }

// Order comes from the authority.
//
//gd:rpc
func (r *Radio) Order(text string) { r.heard = append(r.heard, text) }
