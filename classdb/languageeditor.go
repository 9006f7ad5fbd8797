//go:build !gdbridge_release

package classdb

import (
	"github.com/gdbridge/gdbridge/classdb/internal/editor"
	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/variant"
)

// The editor has the language even before the first script, or it could neither create that nor keep its values.
func init() {
	if !mode.Debug() {
		return
	}
	defineLanguage()
	defineOwn("GdbridgeScriptLoader", scriptLoaderOverrides(), Hooks[*scriptLoader]{})
	defineOwn("GdbridgeTextLoader", textLoaderOverrides(), Hooks[*textLoader]{})
	defineOwn("GdbridgeTextSaver", textSaverOverrides(), Hooks[*textSaver]{})
	editorSide.wantsLanguage, editorSide.addFormats = editor.WantsLanguage, addEditorFormats
}

func (*goLanguage) OnHandlesGlobalClassType(name string) bool { return name == scriptType }

// OnGetGlobalClassName names only what the library has, since GDScript would find no members in any other script.
func (*goLanguage) OnGetGlobalClassName(path string) variant.Dictionary {
	c := scriptAtPath(path)
	if c == nil || c.hasClassName() || !isScriptFile(path) {
		return variant.NewDictionary()
	}
	return dictionaryOf(map[string]any{
		"name": c.Name, "base_type": c.object.Parent.Name, "icon_path": c.Icon, "is_abstract": c.Abstract, "is_tool": c.Tool,
	})
}

func (s *goScript) OnGetDocClassName() variant.StringName { return s.OnGetGlobalName() }

func (s *goScript) OnGetClassIconPath() string {
	if s.record == nil {
		return ""
	}
	return s.record.Icon
}
