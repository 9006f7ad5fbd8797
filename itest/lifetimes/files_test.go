package lifetimes

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// A fileMode is one way to write a file, with how Go and a script read it back.
type fileMode struct {
	write, read func(path string) *godot.FileAccess
	script      string
}

func fileModes() map[string]fileMode {
	plain := func(flags godot.FileAccessModeFlags) func(string) *godot.FileAccess {
		return func(path string) *godot.FileAccess { return godot.FileAccessOpen(path, flags) }
	}
	read, key := plain(godot.FileAccessRead), variant.NewPackedByteArray([]byte(strings.Repeat("k", 32))...)
	return map[string]fileMode{
		"write":      {plain(godot.FileAccessWrite), read, "open(path, FileAccess.READ)"},
		"write_read": {plain(godot.FileAccessWriteRead), read, "open(path, FileAccess.READ)"},
		"swap": {func(path string) *godot.FileAccess {
			godot.OS().SetUseFileAccessSaveAndSwap(true)
			defer godot.OS().SetUseFileAccessSaveAndSwap(false)
			return godot.FileAccessOpen(path, godot.FileAccessWrite)
		}, read, "open(path, FileAccess.READ)"},
		"compressed": {
			func(path string) *godot.FileAccess {
				return godot.FileAccessOpenCompressed(path, godot.FileAccessWrite)
			},
			func(path string) *godot.FileAccess { return godot.FileAccessOpenCompressed(path, godot.FileAccessRead) },
			"open_compressed(path, FileAccess.READ)",
		},
		"password": {
			func(path string) *godot.FileAccess {
				return godot.FileAccessOpenEncryptedWithPass(path, godot.FileAccessWrite, "p")
			},
			func(path string) *godot.FileAccess {
				return godot.FileAccessOpenEncryptedWithPass(path, godot.FileAccessRead, "p")
			},
			"open_encrypted_with_pass(path, FileAccess.READ, 'p')",
		},
		"key": {
			func(path string) *godot.FileAccess {
				return godot.FileAccessOpenEncrypted(path, godot.FileAccessWrite, key)
			},
			func(path string) *godot.FileAccess {
				return godot.FileAccessOpenEncrypted(path, godot.FileAccessRead, key)
			},
			"open_encrypted(path, FileAccess.READ, 'k'.repeat(32).to_ascii_buffer())",
		},
	}
}

// save writes a byte at a time and never closes, as a script may.
func (m fileMode) save(path, text string) {
	file := m.write(path)
	for i := range len(text) {
		file.Store8(int64(text[i]))
	}
}

func (m fileMode) load(path string) string {
	if file := m.read(path); file != nil {
		return file.GetAsText()
	}
	return "(it does not open)"
}

func TestALaterOpenSeesEveryEarlierWrite(t *testing.T) {
	keeper := gdtest.Add(t, godot.New[Keeper]())
	for name, mode := range fileModes() {
		script := gdtest.Instantiate(t, "extends RefCounted\nfunc read(path): return FileAccess."+mode.script+".get_as_text()\n"+
			"func run_and_read(keeper, path):\n\tkeeper.run()\n\treturn read(path)\n")
		// The long text is more writes than are flushed one by one.
		for _, text := range []string{"short", strings.Repeat("long ", 1000)} {
			t.Run(fmt.Sprint(name, len(text)), func(t *testing.T) {
				path := func(reader string) string { return fmt.Sprint("user://later_", name, len(text), reader) }
				onMain(t, func() {
					mode.save(path("go"), text)
					assert.Equal(t, text, mode.load(path("go")), "Go, in the same callback")
				})
				besideMain(t, func() {
					mode.save(path("goroutine"), text)
					assert.Equal(t, text, mode.load(path("goroutine")), "a goroutine")
				})
				keeper.run = func() { mode.save(path("caller"), text) }
				assert.Equal(t, text, gdtest.Call[string](t, script, "run_and_read", keeper, path("caller")), "the script that called Go")
				mode.save(path("callee"), text)
				assert.Equal(t, text, gdtest.Call[string](t, script, "read", path("callee")), "a script that Go calls")
			})
		}
	}
}

func TestAScriptSeesEarlierWritesHoweverGoReachesIt(t *testing.T) {
	for _, name := range []string{"write", "compressed"} {
		mode, text := fileModes()[name], strings.Repeat("long ", 1000)
		node := gdtest.Add(t, godot.New[godot.Node]())
		node.SetScript(gdtest.Compile(t, "extends Node\nvar path\nvar seen\nfunc read(_child = null):\n"+
			"\tvar file = FileAccess."+mode.script+"\n\tseen = file.get_as_text() if file else ''\n"))
		read := variant.NewMethodCallable(node, "read")
		require.NoError(t, node.Connect("renamed", read))
		require.NoError(t, node.Connect("child_entered_tree", read))
		for way, reach := range map[string]func(){
			"Emit":           func() { node.RenamedSignal().Emit() },
			"EmitSignal":     func() { assert.NoError(t, node.EmitSignal("renamed")) },
			"Callable.Call":  func() { _, _ = read.Call() },
			"Callable.Callv": func() { read.Callv(variant.NewArray()) },
			"Callv":          func() { node.Callv("read", variant.NewArray()) },
			"AddChild":       func() { node.AddChild(godot.New[godot.Node]()) },
		} {
			path := "user://reached_" + name + way
			require.NoError(t, node.Set("path", path))
			require.NoError(t, node.Set("seen", ""))
			onMain(t, func() {
				mode.save(path, text)
				reach()
			})
			assert.Len(t, gdtest.Call[string](t, node, "get", "seen"), len(text), "%s, %s", name, way)
		}
	}
}

func TestAnOlderHandleNeverOverwritesANewerSave(t *testing.T) {
	for name, mode := range fileModes() {
		t.Run(name, func(t *testing.T) {
			path := "user://older_" + name
			kept := mode.write(path)
			for range 2000 {
				kept.StoreString("old")
			}
			mode.save(godot.ProjectSettings().GlobalizePath(path), "dropped, and longer")
			newest := mode.write(path)
			newest.StoreString("new")
			newest.Close()
			kept.Close()
			ref.Collect()
			assert.Equal(t, "new", mode.load(path))
		})
	}
}

func TestAHandleThatIsStillInUseStaysOpen(t *testing.T) {
	for name, mode := range fileModes() {
		path := "user://kept_" + name
		var file *godot.FileAccess
		onMain(t, func() {
			file = mode.write(path)
			file.StoreString("one")
		})
		godot.FileAccessFileExists(path)
		idle(t, 20)
		require.True(t, file.IsOpen(), name)
		file.StoreString(" two")
		file.Close()
		assert.Equal(t, "one two", mode.load(path), name)
	}
}

func TestGosOwnFileFunctionsSeeAWrite(t *testing.T) {
	fileModes()["write"].save("user://os.txt", "seen")
	data, err := os.ReadFile(godot.ProjectSettings().GlobalizePath("user://os.txt"))
	require.NoError(t, err)
	assert.Equal(t, "seen", string(data))
}

func TestAFileThatAScriptLendsToGoIsClosedWithTheScripts(t *testing.T) {
	script := gdtest.Instantiate(t, `extends RefCounted
func lend(write: Callable):
	write.call(FileAccess.open_compressed("user://lent", FileAccess.WRITE))
	return FileAccess.open_compressed("user://lent", FileAccess.READ).get_as_text()
`)
	write := variant.NewCallable(func(file *godot.FileAccess) { file.StoreString("lent") })
	assert.Equal(t, "lent", gdtest.Call[string](t, script, "lend", write))
}

func TestADroppedArchiveIsFinished(t *testing.T) {
	pack := func(text string) {
		packer := godot.New[godot.ZIPPacker]()
		require.NoError(t, packer.Open("user://dropped.zip"))
		require.NoError(t, packer.StartFile("a"))
		require.NoError(t, packer.WriteFile(variant.NewPackedByteArray([]byte(text)...)))
		require.NoError(t, packer.CloseFile())
	}
	pack("an older and longer text")
	pack("newer")
	for range 2 {
		reader := godot.New[godot.ZIPReader]()
		require.NoError(t, reader.Open("user://dropped.zip"))
		assert.Equal(t, "newer", string(reader.ReadFile("a").ToSlice()))
		ref.Collect()
	}
}

func TestDroppedFilesDoNotUseUpTheDescriptors(t *testing.T) {
	fileModes()["write"].save("user://many", "x")
	var ids []int64
	onMain(t, func() {
		for range 1500 {
			ids = append(ids, godot.FileAccessOpen("user://many", godot.FileAccessRead).GetInstanceID())
		}
		assert.Less(t, countExisting(ids), 500)
	})
}

func TestADroppedSocketGivesUpItsPort(t *testing.T) {
	onMain(t, func() {
		listen := func(port int64) (*godot.TCPServer, error) {
			server := godot.New[godot.TCPServer]()
			return server, server.ListenWith(port, "127.0.0.1")
		}
		first, err := listen(0)
		assert.NoError(t, err)
		port := first.GetLocalPort()
		_, err = listen(port)
		assert.ErrorIs(t, err, godot.ErrAlreadyInUse, "the first is still in use")
		assert.True(t, first.IsListening())
		for range 3 {
			_, err = listen(port)
			assert.NoError(t, err)
		}
	})
}

func TestAGoroutinesTemporaryFolderOutlastsItsLastUse(t *testing.T) {
	var path string
	besideMain(t, func() { path = godot.DirAccessCreateTempWith("test", false).GetCurrentDir() })
	idle(t, 40)
	assert.DirExists(t, path)
	ref.Collect()
	assert.NoDirExists(t, path)
}
