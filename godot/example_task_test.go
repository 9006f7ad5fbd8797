package godot_test

import (
	"fmt"
	"os"

	"github.com/gdbridge/gdbridge/godot"
)

func ExampleAsync() {
	notice := godot.Autoload[godot.Label]("Notice")
	godot.Async(notice, func(task *godot.Task) {
		notice.SetText("Saved")
		task.Sleep(2)
		notice.SetText("")
	})
}

func ExampleSignal1_Wait() {
	field := godot.Autoload[godot.LineEdit]("Console")
	godot.Async(field, func(task *godot.Task) {
		for {
			fmt.Println(field.TextSubmittedSignal().Wait(task))
		}
	})
}

func ExampleTask_First() {
	field := godot.Autoload[godot.LineEdit]("Console")
	godot.Async(field, func(task *godot.Task) {
		var answer string
		if task.First(field.TextSubmittedSignal().Into(&answer), godot.After(10)) == 1 {
			answer = "too slow"
		}
		fmt.Println(answer)
	})
}

func ExampleBackground() {
	credits := godot.Autoload[godot.Label]("Credits")
	godot.Async(credits, func(task *godot.Task) {
		credits.SetText(godot.Background(task, func() string {
			text, err := os.ReadFile("credits.txt") // The game goes on meanwhile.
			if err != nil {
				return err.Error()
			}
			return string(text)
		}))
	})
}
