// Package godot is the Godot 4 engine's API in Go.
//
// Each engine class is a struct that embeds its parent and is used by pointer;
// nil is null. Make objects with [New], convert them with [Cast], load resources
// with [Load], and test them with [Alive]. A class of your own embeds an engine
// class as its first field, under the comment //gd:class.
//
// A method takes its required arguments, and its twin that ends in With takes
// all. An object parameter accepts any subclass. A singleton is a function, such as [Input].
//
// Whatever is reference-counted stays alive while Go can reach it, and is
// released afterwards. Other objects, nodes among them, end with their parent or
// with [Object.Free]. Calling a freed object is a panic, never a crash.
//
// The scene tree belongs to the main thread, which runs a class's callbacks.
// A goroutine reaches it through [OnMain].
package godot
