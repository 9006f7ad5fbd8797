package classdb

// The names that a script's instances answer to.

import (
	"errors"
	"maps"
	"runtime"
	"slices"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/variant"
)

// scriptTables has the address of the table of csrc/script.c for each kind, by its *objects.Class.
var scriptTables sync.Map

// tableFor makes a table on first use. Two threads may each make one, of which one is then left over.
func (c *class) tableFor(kind *objects.Class) uintptr {
	if table, ok := scriptTables.Load(kind); ok {
		return table.(uintptr) //nolint:forcetypeassert // The map holds nothing else.
	}
	placeholder := kind.StandsFor != nil
	table := shim.C.NewScriptTable(c.scriptFeatures(placeholder), c.members(placeholder))
	if table == 0 {
		panic(errors.New("out of memory for a script's table"))
	}
	scriptTables.Store(kind, table)
	return table
}

func (c *class) scriptFeatures(placeholder bool) abi.Features {
	if placeholder {
		return abi.FeaturePlaceholder | abi.FeatureSet | abi.FeatureGet | c.features()&abi.FeatureValidate
	}
	return c.features()
}

type memberSet map[string]abi.Member

func (s memberSet) change(name string, fn func(*abi.Member)) {
	m := s[name]
	m.Name = text.Name(name)
	fn(&m)
	s[name] = m
}

func (s memberSet) mark(name string, flags uint8) {
	s.change(name, func(m *abi.Member) { m.Flags |= flags })
}

func (c *class) members(placeholder bool) []abi.Member {
	all := memberSet{}
	all.mark("script", abi.MemberChangesScript)
	all.mark("set_script", abi.MemberChangesScript)
	if len(c.children) > 0 && !placeholder {
		all.mark("_ready", abi.MemberFindsNodes)
	}
	for _, m := range c.scriptMethods() {
		if m.target.Virtual && placeholder {
			continue
		}
		all.change(m.Name, func(member *abi.Member) {
			member.Method, member.ArgumentCount = m.id, int32(m.target.Fixed())
			member.Flags |= abi.MemberReadable
			if m.target.Virtual && c.object.Node {
				member.Method |= c.stepFlags(member.Name) &^ abi.VirtualBatched
				member.Flags |= abi.MemberNodeVirtual
			}
		})
	}
	if inEditor && len(c.required) > 0 {
		all.change(warningsVirtual, func(m *abi.Member) { m.Method = c.warnings.id })
	}
	for _, s := range c.signals {
		all.mark(s.name, abi.MemberReadable)
	}
	for name := range c.resource().constants() {
		all.mark(string(name), abi.MemberReadable)
	}
	for _, a := range c.lineage {
		for i := range a.Properties {
			c.addProperty(all, &a.Properties[i], a.accessors[i], placeholder)
		}
	}
	return slices.Collect(maps.Values(all))
}

func (c *class) addProperty(all memberSet, d *Property[*instance], a accessors, placeholder bool) {
	if d.Value.Type == nil {
		return
	}
	for _, name := range append([]string{d.Name}, d.Was...) {
		all.change(name, func(m *abi.Member) {
			m.Type, m.Flags = uint8(codec.Must(d.Value.Type).Type), m.Flags&^abi.MemberReadable|abi.MemberProperty
			if !placeholder { // That keeps its values itself, whether or not they fit.
				m.Getter, m.Setter = a.get.id, a.set.id
			}
			if name != d.Name && c.savesOldNames() {
				m.Flags |= abi.MemberOffered
			}
		})
	}
}

// readMember gives the value of a name that is no property.
func readMember(side uint64, name unsafe.Pointer, ret *abi.Variant) {
	withAny(side, func(c *class, self *instance) {
		v := c.memberValue(self, nameAt(name))
		codec.Check(codec.Natural(abi.TypeNil).ReturnVariant(codec.Source(&v), ret))
		runtime.KeepAlive(v)
	})
}

func (c *class) memberValue(self *instance, name string) variant.Variant {
	kind := variant.TypeCallable
	if slices.ContainsFunc(c.signals, func(s *signalField) bool { return s.name == name }) {
		kind = variant.TypeSignal
	} else if constant, ok := c.resource().constants()[variant.StringName(name)]; ok {
		return variant.New(constant)
	}
	v, err := variant.Construct(kind, asObject(self), variant.StringName(name))
	codec.Check(err)
	return v
}
