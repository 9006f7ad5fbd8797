package itest

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/gdbridge/gdbridge/internal/tool/testrun"
)

// result is an inner test, an engine or a whole run.
type result struct {
	name, action string
	output       strings.Builder
	children     []*result
}

// framing matches the lines that the replay prints again in its own way.
var framing = regexp.MustCompile(`^\s*(?:=== (?:RUN|PAUSE|CONT|NAME)|--- (?:PASS|FAIL|SKIP):|PASS\n|FAIL\n|ok  \t)`)

// parseReport turns the output of `gdbridge test -json` into a tree: the run, its engines, their tests.
func parseReport(stream []byte, engine string) (*result, error) {
	run := &result{}
	tests := map[string]*result{}
	for decoder := json.NewDecoder(bytes.NewReader(stream)); decoder.More(); {
		var event struct{ Action, Test, Output string }
		if err := decoder.Decode(&event); err != nil {
			return nil, err
		}
		if name, ok := strings.CutPrefix(event.Output, testrun.EngineHeading); ok {
			engine, tests = strings.TrimSpace(name), map[string]*result{}
			continue
		}
		test := tests[event.Test]
		if event.Test == "" || test == nil {
			test = run
		}
		switch event.Action {
		case "run":
			if tests[""] == nil {
				tests[""] = &result{name: engine, action: "pass"}
				run.children = append(run.children, tests[""])
			}
			add(tests, event.Test)
		case "output", "build-output":
			if !framing.MatchString(event.Output) {
				test.output.WriteString(event.Output)
			}
		case "pass", "fail", "skip":
			test.action = event.Action
		}
	}
	return run, nil
}

// add puts a test under its nearest ancestor. A subtest's own name may have slashes.
func add(tests map[string]*result, name string) {
	parent := name
	for parent == name || tests[parent] == nil {
		parent = parent[:max(0, strings.LastIndex(parent, "/"))]
	}
	tests[name] = &result{name: strings.TrimPrefix(name[len(parent):], "/")}
	tests[parent].children = append(tests[parent].children, tests[name])
}

func (r *result) replay(t *testing.T) {
	_, _ = io.WriteString(t.Output(), r.output.String())
	for _, child := range r.children {
		t.Run(child.name, child.replay)
	}
	switch r.action {
	case "skip":
		t.SkipNow()
	case "fail":
		t.Fail()
	case "":
		t.Error("the engine ended during this test")
	}
}
