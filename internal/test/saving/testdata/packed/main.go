// The game reads its own files through godot.FS, and prints what it finds.
package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"testing/fstest"

	"github.com/gdbridge/gdbridge/godot"
)

var data = godot.FS("res://data")

//gd:class
type Reader struct{ godot.Node }

func (r *Reader) OnReady() {
	defer r.GetTree().Quit()
	defer fmt.Println("NOTE finished")
	fmt.Println("NOTE", godot.DirAccessOpen("res://").GetFilesystemType() == "PCK")
	fmt.Println("NOTE", fstest.TestFS(data, "level.json", "deep/more.json"))
	if godot.OS().HasFeature("template") { // The project's folder has the whole library, which fstest reads a byte at a time.
		fmt.Println("NOTE", fstest.TestFS(godot.FS("res://"), "project.binary", "data/level.json"))
	}
	text, err := fs.ReadFile(data, "level.json")
	fmt.Printf("NOTE %q %v\n", text, err)
	_, err = data.Open("deep/missing.json")
	fmt.Println("NOTE", errors.Is(err, fs.ErrNotExist))
	fmt.Println("NOTE", godot.WriteFile("res://written", nil))
	fmt.Println("NOTE", godot.WriteFile("user://save", []byte("saved")), godot.FileAccessGetFileAsString("user://save"))
	readMod()
}

// readMod reads a ZIP pack, whose files have no path, like pipes.
func readMod() {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, method := range map[string]uint16{"mod/stored": zip.Store, "mod/deflated": zip.Deflate} {
		file, _ := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		fmt.Fprint(file, "some text")
	}
	fmt.Println("NOTE", w.Close(), godot.WriteFile("user://mod.zip", archive.Bytes()), godot.ProjectSettings().LoadResourcePack("user://mod.zip"))
	fmt.Println("NOTE", fstest.TestFS(godot.FS("res://mod"), "stored", "deflated"))
	for _, path := range []string{"res://mod/stored", "res://mod/deflated"} {
		stream := godot.FileAccessOpen(path, godot.FileAccessRead).Stream()
		_, err := stream.Seek(5, io.SeekStart)
		_, beyond := stream.Seek(20, io.SeekStart)
		rest, _ := io.ReadAll(stream)
		fmt.Println("NOTE", err, beyond != nil, string(rest), stream.Close())
	}
}

func main() {}
