package main

import (
	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/ffi"
	"github.com/godot-go/godot-go/pkg/gdclassimpl"
)

// PeerSubject has the workloads. Each loop returns a number that the driver checks.
//
// It lacks sum and fill: godot-go's PackedFloat32Array accessors give the engine a float32 where it uses a float64.
type PeerSubject struct{ gdclassimpl.Node2DImpl }

func (*PeerSubject) GetClassName() string       { return "PeerSubject" }
func (*PeerSubject) GetParentClassName() string { return "Node2D" }

func (*PeerSubject) Add(a, b int64) int64 { return a + b }

func (s *PeerSubject) LoopGet(count int64) int64 {
	var last builtin.Vector2
	for range count {
		last = s.GetPosition()
	}
	return count * int64(last.MemberGety())
}

func (s *PeerSubject) LoopSet(count int64) int64 {
	for i := range count {
		s.SetPosition(builtin.NewVector2WithFloat32Float32(float32(i), 1))
	}
	last := s.GetPosition()
	return int64(last.MemberGetx()) + 1
}

// godot-go has no constructors or destructors of engine classes, so these loops use its function table.
func construct(class *builtin.StringName) *builtin.GodotObject {
	return (*builtin.GodotObject)(ffi.CallFunc_GDExtensionInterfaceClassdbConstructObject(class.AsGDExtensionConstStringNamePtr()))
}

func (*PeerSubject) LoopNode(count int64) int64 {
	class := builtin.NewStringNameWithLatin1Chars("Node")
	defer class.Destroy()
	for range count {
		node := gdclassimpl.NewNodeWithGodotOwnerObject(construct(&class))
		ffi.CallFunc_GDExtensionInterfaceObjectDestroy(node.AsGDExtensionObjectPtr())
	}
	return count
}

func (*PeerSubject) LoopRef(count int64) int64 {
	class := builtin.NewStringNameWithLatin1Chars("Resource")
	defer class.Destroy()
	for range count {
		resource := gdclassimpl.NewGDExtensionClassFromResourceOwner(construct(&class)).(builtin.Resource)
		if resource.InitRef() && resource.Unreference() {
			ffi.CallFunc_GDExtensionInterfaceObjectDestroy(resource.AsGDExtensionObjectPtr())
		}
	}
	return count
}

func (s *PeerSubject) LoopString(count int64) int64 {
	const text = "héllo, world"
	var last string
	for range count {
		in := builtin.NewStringWithUtf8Chars(text)
		s.SetEditorDescription(in)
		in.Destroy()
		out := s.GetEditorDescription()
		last = out.ToUtf8()
		out.Destroy()
	}
	if last != text {
		return -1
	}
	return count
}

// LoopEmit goes through Call, because godot-go's EmitSignal lets the engine write a Variant over a smaller result.
// Call leaks a reference to the method's name, which is harmless here.
func (s *PeerSubject) LoopEmit(count int64) int64 {
	method, name := builtin.NewStringNameWithLatin1Chars("emit_signal"), builtin.NewStringNameWithLatin1Chars("ticked")
	defer method.Destroy()
	defer name.Destroy()
	signal := builtin.NewVariantStringName(name)
	defer signal.Destroy()
	for i := range count {
		s.Call(method, signal, builtin.NewVariantInt64(i))
	}
	return count
}

func registerSubject() {
	core.ClassDBRegisterClass(func(owner *builtin.GodotObject) builtin.GDClass {
		s := new(PeerSubject)
		s.SetGodotObjectOwner(owner)
		return s
	}, nil, nil, func(s *PeerSubject) {
		core.ClassDBAddSignal(s, "ticked", core.SignalParam{Type: ffi.GDEXTENSION_VARIANT_TYPE_INT, Name: "value"})
		core.ClassDBBindMethod(s, "Add", "add", []string{"a", "b"}, nil)
		for goName, name := range map[string]string{
			"LoopGet": "loop_get", "LoopSet": "loop_set", "LoopNode": "loop_node",
			"LoopRef": "loop_ref", "LoopString": "loop_string", "LoopEmit": "loop_emit",
		} {
			core.ClassDBBindMethod(s, goName, name, []string{"count"}, nil)
		}
	})
}
