//go:build !gdbridge_release

package classdb

import (
	"fmt"
	"go/token"
	"os"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/classdb/internal/editor"
	"github.com/gdbridge/gdbridge/classdb/internal/gosource"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// This file is what the editor asks of the language while someone writes a script.

func init() { beforeSave = textToSave }

// unfinished starts a new script's text, and its parent follows on the same line. The dialog gives the
// template no folder, which decides the package and the imports, so the template is filled in as it is saved.
const unfinished = "//gdbridge:new "

func textToSave(path, text string) (string, error) {
	if request, isNew := strings.CutPrefix(text, unfinished); isNew {
		parent, template, _ := strings.Cut(request, "\n")
		return editor.Sources().Create(editor.SourcePath(path), parent, template)
	}
	// The script editor drops carriage returns.
	if old, err := os.ReadFile(godot.ProjectSettings().GlobalizePath(path)); err == nil {
		return gosource.WithLineEndsOf(string(old), text), nil
	}
	return text, nil
}

func (*goLanguage) OnMakeTemplate(template, _, parent string) *godot.Script {
	return &newTextScript(unfinished + parent + "\n" + template).Script
}

func (*goLanguage) OnIsUsingTemplates() bool { return true }

func (*goLanguage) OnCanInheritFromFile() bool { return true }

func (*goLanguage) OnGetBuiltInTemplates(class variant.StringName) variant.TypedArray[variant.Dictionary] {
	list := variant.NewTypedArray[variant.Dictionary]()
	if t, ok := gosource.Templates[string(class)]; ok {
		list.Append(dictionaryOf(map[string]any{"inherit": class, "name": t.Name, "description": t.Description, "content": t.Text, "id": 0, "origin": 0}))
	}
	return list
}

func (*goLanguage) OnValidatePath(path string) string {
	if err := editor.Sources().CheckPlace(editor.SourcePath(path)); err != nil {
		return err.Error()
	}
	return ""
}

func (*goLanguage) OnValidate(text, path string, _, _, _, _ bool) variant.Dictionary {
	return dictionaryOf(editor.Validate(path, text))
}

func (*goLanguage) OnFindFunction(name, text string) int64 {
	return lineOrNone(gosource.Parse("", text).MethodLine(name))
}

// OnGetMemberLine counts from 0, since the editor goes to the line after the one that it is given.
func (s *goScript) OnGetMemberLine(name variant.StringName) int64 {
	return int64(gosource.Parse("", s.source()).MemberLine(string(name)) - 1)
}

func lineOrNone(line int) int64 {
	if line == 0 {
		return -1
	}
	return int64(line)
}

func (*goLanguage) OnCanMakeFunction() bool { return true }

// OnMakeFunction is reached only in an editor whose Signals dock internal/editor/writing.gd could not take over.
// It is told neither the type nor the file, so it cannot write the method.
func (*goLanguage) OnMakeFunction(_, name string, params variant.PackedStringArray) string {
	return fmt.Sprintf("// Add a method here that takes %v, and mark it //gd:method name=%s\n", params, name)
}

func (*goLanguage) OnAutoIndentCode(text string, _, _ int64) string { return gosource.Indented(text) }

func (*goLanguage) OnLookupCode(_, _, _ string, _ *godot.Object) variant.Dictionary {
	return dictionaryOf(map[string]any{"result": int64(godot.ErrUnavailable), "type": 0})
}

var controlFlow = strings.Fields("break case continue default defer else fallthrough for go goto if range return select switch")

func (*goLanguage) OnIsControlFlowKeyword(word string) bool {
	return slices.Contains(controlFlow, word)
}

func (*goLanguage) OnGetReservedWords() variant.PackedStringArray {
	words := strings.Fields("any bool byte error float32 float64 int int8 int16 int32 int64 rune string uint uint8 uint16 uint32 uint64 uintptr " +
		"true false iota nil append cap clear close copy delete len make max min new panic recover")
	for t := token.BREAK; t.IsKeyword(); t++ {
		words = append(words, t.String())
	}
	return variant.NewPackedStringArray(words...)
}

func (*goLanguage) OnGetCommentDelimiters() variant.PackedStringArray {
	return variant.NewPackedStringArray("//", "/* */")
}

func (*goLanguage) OnGetStringDelimiters() variant.PackedStringArray {
	return variant.NewPackedStringArray(`" "`, "' '", "` `")
}
