package classdb

import (
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/variant"
)

// fields lists what the registry sets up in each instance. A parent is at offset 0, so its offsets hold in a child.
type fields struct {
	signals  []*signalField
	virtuals []*virtualField
	children []childField
	loads    []loadField
	remotes  []*Method[*instance]

	requirements
}

type signalField struct {
	offset uintptr
	name   string
	shared call.SignalName
}

type childField struct {
	*Child[*instance]

	offset uintptr
	label  string
	codec  *codec.Codec
}

func (c *class) prepareFields() error {
	if p := c.parent; p != nil {
		c.fields = fields{slices.Clip(p.signals), slices.Clip(p.virtuals), slices.Clip(p.children), slices.Clip(p.loads), slices.Clip(p.remotes), requirements{}}
	}
	sample := c.New()
	locate := func(field func(*instance) any) (uintptr, reflect.Type) {
		address := reflect.ValueOf(field(sample))
		return address.Pointer() - uintptr(unsafe.Pointer(sample)), address.Type().Elem()
	}
	for _, s := range c.Signals {
		offset, t := locate(s.Field)
		if !t.ConvertibleTo(reflect.TypeFor[call.Signal]()) {
			return fmt.Errorf("the signal %s is a %v: run `gdbridge build`", s.Name, t)
		}
		c.signals = append(c.signals, &signalField{offset: offset, name: s.Name})
	}
	for _, v := range c.Virtuals {
		offset, t := locate(v.Field)
		if !t.ConvertibleTo(reflect.TypeFor[Script]()) {
			return fmt.Errorf("the virtual %s is a %v: run `gdbridge build`", v.Name, t)
		}
		c.virtuals = append(c.virtuals, &virtualField{offset: offset, name: v.Name, label: c.Name + "." + v.Name, stub: v.Stub})
	}
	for i, child := range c.Children {
		offset, t := locate(child.Field)
		node, err := codec.For(t)
		if err != nil || node.Kind != codec.Object && node.Kind != codec.Interface {
			return fmt.Errorf("the node field %s is a %v: run `gdbridge build`", child.Name, t)
		}
		c.children = append(c.children, childField{&c.Children[i], offset, c.Name + "." + child.Name, node})
	}
	for _, l := range c.Loads {
		offset, t := locate(l.Field)
		resource, err := codec.For(t)
		if err != nil || resource.Type != abi.TypeObject {
			return fmt.Errorf("the load field %s is a %v: run `gdbridge build`", l.Name, t)
		}
		c.loads = append(c.loads, loadField{offset, c.Name + "." + l.Name, l.Path, resource, godot.Preload[godot.Resource](l.Path)})
	}
	for i := range c.Methods {
		if m := &c.Methods[i]; m.Remote != nil {
			call.AddRemote(m.Remote, call.Remote{Name: m.Name, Params: len(m.Params)})
		}
		if c.Methods[i].RPC != nil {
			c.remotes = append(c.remotes, &c.Methods[i])
		}
	}
	return c.prepareRequired()
}

// Every class starts with its ancestors, so these conversions are sound for an instance of the right kind.
func asObject(self *instance) *godot.Object { return (*godot.Object)(unsafe.Pointer(self)) }
func asNode(self *instance) *godot.Node     { return (*godot.Node)(unsafe.Pointer(self)) }

func (f *fields) bind(self *instance) {
	f.bindFields(self)
	if objects.ClassOf(self).Script != nil {
		return // See rpcConfig.
	}
	for _, m := range f.remotes {
		asNode(self).RPCConfig(variant.StringName(m.Name), m.RPC.config())
	}
}

func (f *fields) bindFields(self *instance) {
	for _, s := range f.signals {
		*(*call.Signal)(unsafe.Add(unsafe.Pointer(self), s.offset)) = s.shared.OfField(s.name, self)
	}
	for _, v := range f.virtuals {
		*(*Script)(unsafe.Add(unsafe.Pointer(self), v.offset)) = Script{objects.Handle(self), v}
	}
}

func (r *RPC) config() map[string]any {
	mode, transfer := godot.MultiplayerAPIRPCModeAuthority, godot.MultiplayerPeerTransferModeReliable
	if r.AnyPeer {
		mode = godot.MultiplayerAPIRPCModeAnyPeer
	}
	switch r.Transfer {
	case "unreliable":
		transfer = godot.MultiplayerPeerTransferModeUnreliable
	case "unreliable_ordered":
		transfer = godot.MultiplayerPeerTransferModeUnreliableOrdered
	}
	return map[string]any{"rpc_mode": mode, "transfer_mode": transfer, "call_local": r.CallLocal, "channel": r.Channel}
}

// findChildren runs each time that a node enters the tree, but has work only when ready is to follow.
// After a reload it is the other way round: a node that was ready has lost its fields.
func (f *fields) findChildren(self *instance, reloaded bool) {
	node := asNode(self)
	if len(f.children) == 0 || node.IsNodeReady() != reloaded {
		return
	}
	for _, child := range f.children {
		field := unsafe.Add(unsafe.Pointer(self), child.offset)
		_ = child.codec.StoreObject(nil, field) // Nil always fits.
		switch found := objects.Unwrap(node.GetNodeOrNull(variant.NodePath(child.Path))); {
		case found == nil && !child.Optional:
			fault.Error(fmt.Sprintf("%s: %s has no node at %q: add the node, mend the path, or add optional to the tag",
				child.label, node.GetPath(), child.Path))
		case child.codec.StoreObject(found, field) == nil:
		case child.codec.Kind == codec.Interface:
			fault.Error(fmt.Sprintf("%s: the node at %q from %s is a %s, which does not implement %v: change the node, or give its Go class the methods",
				child.label, child.Path, node.GetPath(), codec.ClassName(found), child.codec.GoType))
		default:
			fault.Error(fmt.Sprintf("%s: the node at %q from %s is a %s, not a %s: change the node or the field's type",
				child.label, child.Path, node.GetPath(), asNode(found).GetClass(), child.codec.Name()))
		}
	}
}
