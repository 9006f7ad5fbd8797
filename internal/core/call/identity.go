package call

// What a Go function is called, and when two are the same. Go compares no functions, so both come from its code.

import (
	"fmt"
	"path"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// An identity is what equal Callables share. The zero identity equals nothing, as a script's lambda does.
// Its addresses stay unique for as long as the closure can be called, since the function keeps their targets alive.
type identity struct {
	code, data uintptr
	ownerID    uint64
	scriptTurn uint32 // Of the script whose value is the owner, or 0.
	emitter    uint64 // A handle, for a connection.
	signal     string
}

// A form is the way in which a func value came about.
type form uint8

const (
	literal       form = iota // Also a method value whose receiver is no pointer, since its size is unknown.
	declared                  // A function or a method expression.
	pointerMethod             // A method value such as player.Hit.
)

type funcInfo struct {
	name string
	form form
}

var funcInfos sync.Map // From the address of code to its funcInfo.

func codeOf(fn any) uintptr { return reflect.ValueOf(fn).Pointer() }

func identify(fn any, ownerID uint64, s Signal) identity {
	_, emitter := s.object.Slot()
	id := identity{code: codeOf(fn), ownerID: ownerID, emitter: emitter, signal: s.Name()}
	// Sound: an interface holds a func value as its second word. That points to the address of the code, which a
	// method value's receiver follows.
	funcValue := (*[2]unsafe.Pointer)(unsafe.Pointer(&fn))[1]
	switch infoOf(id.code).form {
	case declared:
		id.data = uintptr(funcValue)
	case pointerMethod:
		id.data = (*[2]uintptr)(funcValue)[1]
	case literal:
		return identity{}
	}
	return id
}

func infoOf(code uintptr) funcInfo {
	if known, ok := funcInfos.Load(code); ok {
		return known.(funcInfo)
	}
	f := outermostFunc(code)
	name, isMethodValue := strings.CutSuffix(path.Base(f.Name()), "-fm")
	name = withoutHeir(name)
	info := funcInfo{name: name}
	switch {
	case isMethodValue && strings.Contains(name, ".(*"):
		info.form = pointerMethod
	case strings.HasSuffix(strings.TrimRight(name, "0123456789."), ".func"): // Such as main.play.func2.1.
		file, line := f.FileLine(code)
		info.name = fmt.Sprintf("%s (%s:%d)", name, path.Base(file), line)
	case !isMethodValue && f != nil:
		info.form = declared
	}
	funcInfos.Store(code, info)
	return info
}

// withoutHeir names a shared wrapper (see internal/tool/heirs) by the class that has the method: (*heirOfNode_2).Free is (*Node).Free.
func withoutHeir(name string) string {
	before, rest, _ := strings.Cut(name, "(*heirOf")
	heir, method, found := strings.Cut(rest, ").")
	if end := strings.LastIndexByte(heir, '_'); found && end > 0 {
		return before + "(*" + heir[:end] + ")." + method
	}
	return name
}

// outermostFunc returns the function that starts at code, or nil. For an instruction of an inlined call, FuncForPC
// describes the callee instead, in a new value each time.
func outermostFunc(code uintptr) *runtime.Func {
	for pc := code; ; pc++ {
		f := runtime.FuncForPC(pc)
		if f == nil || f.Entry() != code {
			return nil
		}
		if f == runtime.FuncForPC(pc) {
			return f
		}
	}
}

func funcName(code uintptr) string { return infoOf(code).name }

// FuncName returns the name of the function fn, for messages.
func FuncName(fn any) string { return funcName(codeOf(fn)) }

func closureText(code uintptr) uint64 {
	return text.New(abi.TypeString, "<Go func "+funcName(code)+">")
}
