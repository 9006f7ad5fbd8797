package classdb

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/variant"
)

// method is a description that the engine can call.
type method struct {
	*Method[*instance]

	target *dispatch.Method
	id     uintptr
}

// accessors holds a property's two methods. One that it lacks has no Method.
type accessors struct{ get, set method }

type override struct {
	id   uintptr
	hash uint32
}

func thunkOf(call func(*instance, Call)) dispatch.Thunk {
	// Call is defined as dispatch.Frame, so the two function types differ in name alone.
	return *(*dispatch.Thunk)(unsafe.Pointer(&call))
}

func (c *class) prepareMethods() error {
	c.overrides = map[string]override{}
	if c.parent != nil {
		maps.Copy(c.overrides, c.parent.overrides)
	}
	for i := range c.Overrides {
		m, err := c.prepare(&c.Overrides[i], c.Overrides[i].Name, true)
		if err != nil {
			return err
		}
		guardPointers(m.Name, m.target)
		c.overrides[m.Name] = override{m.id, m.Hash}
		c.ownOverrides = append(c.ownOverrides, m.target)
	}
	for i := range c.Methods {
		// If the ancestor has since dropped or changed the method, this one stands alone.
		if d := &c.Methods[i]; c.replaced(d) == nil {
			m, err := c.prepare(d, d.Name, false)
			if err != nil {
				return err
			}
			c.methods = append(c.methods, m)
			c.prepareAliases(m)
		}
	}
	c.accessors = make([]accessors, len(c.Properties))
	for i := range c.Properties {
		if err := c.prepareAccessors(&c.Properties[i], &c.accessors[i]); err != nil {
			return err
		}
	}
	return nil
}

// prepareAccessors names them as GDScript does, so that they cannot clash with any method.
func (c *class) prepareAccessors(p *Property[*instance], a *accessors) (err error) {
	if p.Button != "" {
		p.Value.Type = reflect.TypeFor[variant.Callable]()
		p.Get = func(self *instance, call Call) {
			if callable, err := methodCallable(self, p.Button); !Failed(call, err) {
				Return(call, callable)
			}
		}
	}
	if p.Get != nil {
		a.get, err = c.prepare(&Method[*instance]{Name: "@" + p.Name + "_getter", Result: p.Value, Call: p.Get}, p.Name, false)
	}
	if p.Set != nil && err == nil {
		value := p.Value
		value.Name = "value"
		a.set, err = c.prepare(&Method[*instance]{Name: "@" + p.Name + "_setter", Params: []Param{value}, Call: p.Set}, p.Name, false)
		if err == nil {
			a.set.target.Sets = p.Name
		}
	}
	return err
}

func methodCallable(self *instance, name string) (variant.Callable, error) {
	v, err := variant.Construct(variant.TypeCallable, asObject(self), variant.StringName(name))
	if err != nil {
		return variant.Callable{}, err
	}
	return variant.As[variant.Callable](v)
}

func (c *class) prepare(d *Method[*instance], label string, virtual bool) (method, error) {
	codecFor := codec.For
	if virtual {
		codecFor = codec.ForVirtual
	}
	m := &dispatch.Method{Name: c.Name + "." + label, Thunk: thunkOf(d.Call), Variadic: d.Variadic, Static: d.Static, Virtual: virtual}
	for _, p := range d.Params {
		param, err := codecFor(p.Type)
		if err != nil {
			return method{}, fmt.Errorf("%s: %w", label, err)
		}
		m.Params = append(m.Params, dispatch.Param{Codec: param, Name: p.Name, Default: p.Default})
	}
	if d.Result.Type != nil {
		var err error
		if m.Result, err = codecFor(d.Result.Type); err != nil {
			return method{}, fmt.Errorf("%s: %w", label, err)
		}
	}
	return method{d, m, dispatch.Add(m)}, nil
}

// replaced returns the ancestor's method whose place d takes, or nil.
func (c *class) replaced(d *Method[*instance]) *dispatch.Method {
	sameType := func(a, b Param) bool { return a.Type == b.Type }
	for p := c.parent; p != nil && d.Replaces; p = p.parent {
		for _, m := range p.methods {
			if m.Name == d.Name && !m.Static && m.Variadic == d.Variadic && sameType(m.Result, d.Result) &&
				slices.EqualFunc(m.Params, d.Params, sameType) {
				return m.target
			}
		}
	}
	return nil
}

func (c *class) replaceMethods() {
	for i := range c.Methods {
		if m := c.replaced(&c.Methods[i]); m != nil {
			m.Replace(c.object, thunkOf(c.Methods[i].Call))
		}
	}
}
