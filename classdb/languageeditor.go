//go:build !gdbridge_release

package classdb

import (
	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/classdb/internal/editor"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/variant"
)

// The editor has the language even before the first script, or it could neither create that nor keep its values.
func init() {
	if !mode.Debug() {
		return
	}
	editorSide.describe, editorSide.wantsLanguage, editorSide.start = describeForEditor, editor.WantsLanguage, startInEditor
	editorSide.attach = (*goScript).OnPlaceholderInstanceCreate
	defineLanguage()
	defineOwn(Class[*scriptLoader]{Name: "GdbridgeScriptLoader", Overrides: scriptLoaderOverrides()})
	defineOwn(Class[*textLoader]{Name: "GdbridgeTextLoader", Overrides: textLoaderOverrides()})
	defineOwn(Class[*textSaver]{Name: "GdbridgeTextSaver", Overrides: textSaverOverrides()})
	life.On(life.RetireInstances, retireScripts) // It is added after retire, so it runs before.
	life.On(life.StartupHooks, func() {
		if l := language.Load(); l != nil && inEditor {
			editor.ServeScripts(l.AsObject())
		}
	})
}

func describeForEditor(l *Class[*goLanguage], s *Class[*goScript]) {
	l.Hooks.OnNotification, l.Properties = (*goLanguage).OnNotification, []Property[*goLanguage]{revivalProperty()}
	for i, m := range s.Overrides {
		// The engine takes a plain null for the lack of a default, and would save it over the object that OnInit makes.
		if m.Name == "_get_property_default_value" {
			s.Overrides[i].Call = func(self *goScript, call Call) { m.Call(self, call); dispatch.Frame(call).ObjectifyNull() }
		}
	}
}

// startInEditor leaves the editor's scripts the functions that they need of this runtime.
func startInEditor() {
	addEditorFormats()
	paths := make([]string, len(scripts))
	for i, c := range scripts {
		paths[i] = c.Script
	}
	editor.OfferScripts(map[string]any{
		"paths":         paths,
		"in_use":        variant.NewCallable(func() bool { return len(scripts) > 0 || sawScript.Load() }),
		"is_script":     variant.NewCallable(isScriptFile),
		"global_class":  variant.NewCallable(globalClassOf),
		"set_departing": variant.NewCallable(func(path string) { departing.Store(&path) }),
		"name_clash":    variant.NewCallable(func(path, holder string) string { return scriptAtPath(path).nameClash(holder) }),
		"not_built":     variant.NewCallable(notInLibrary),
		"renamed_to":    variant.NewCallable(renamedProperty),
	})
}

// globalClassOf names only what the library has, since GDScript would find no members in any other script.
func globalClassOf(path string) variant.Dictionary {
	if c := scriptAtPath(path); c != nil && !c.hasAutoloadName() && isScriptFile(path) {
		return c.globalClass()
	}
	return variant.NewDictionary()
}

func renamedProperty(script *godot.Script, old string) string {
	if s, ok := godot.Cast[goScript](script); ok && s.record != nil {
		return s.record.renamedTo(old)
	}
	return ""
}

func (*goLanguage) OnHandlesGlobalClassType(name string) bool { return name == scriptType }

func (*goLanguage) OnGetGlobalClassName(path string) variant.Dictionary {
	c := scriptAtPath(path)
	if c == nil || c.hasClassName() || c.hasAutoloadName() || !isScriptFile(path) {
		return variant.NewDictionary()
	}
	return dictionaryOf(map[string]any{
		"name": c.Name, "base_type": c.globalBase(), "icon_path": c.Icon, "is_abstract": c.Abstract, "is_tool": c.Tool,
	})
}

func (s *goScript) OnGetDocClassName() variant.StringName { return s.OnGetGlobalName() }

func (s *goScript) OnGetClassIconPath() string {
	if s.record == nil {
		return ""
	}
	return s.record.Icon
}
