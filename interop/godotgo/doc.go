// Package godotgo lets an extension written with godot-go use gdbridge in the
// same library, so that a project can migrate one class at a time.
//
// Call [Attach] from the extension's entry point. After that all of gdbridge
// works beside godot-go, and [From], [To] and [NewRef] pass objects between the two.
// They may be called on any thread that may use the object.
package godotgo
