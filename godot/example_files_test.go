package godot_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/godot"
)

func ExampleLoad() {
	texture, err := godot.Load[godot.Texture2D]("res://icon.svg")
	if err != nil {
		godot.PushError(err.Error())
		return
	}
	sprite := godot.New[godot.Sprite2D]()
	sprite.SetTexture(texture) // The texture needs no freeing.
	sprite.Free()
}

func ExampleLoad_noEngine() {
	_, err := godot.Load[godot.PackedScene]("res://mob.tscn")
	fmt.Println(errors.Is(err, gdextension.ErrNoEngine))
	// Output: true
}

func ExampleFS() {
	levels := godot.FS("res://levels")
	names, _ := fs.Glob(levels, "*.json")
	for _, name := range names {
		text, err := fs.ReadFile(levels, name)
		fmt.Println(name, len(text), err)
	}
}

func ExampleWriteFile() {
	text, err := json.Marshal(map[string]int{"level": 3})
	if err == nil {
		err = godot.WriteFile("user://save.json", text)
	}
	fmt.Println(err)
}

func ExampleOpenFile() {
	file, err := godot.OpenFile("user://save.json", godot.FileAccessRead)
	if err != nil {
		fmt.Println("a first run:", errors.Is(err, fs.ErrNotExist))
		return
	}
	defer file.Close()
	var save struct{ Level int }
	err = json.NewDecoder(file).Decode(&save)
	fmt.Println(save.Level, err)
}
