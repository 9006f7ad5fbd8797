// The game reads its own files through godot.FS, and prints what it finds.
package main

import (
	"errors"
	"fmt"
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
}

func main() {}
