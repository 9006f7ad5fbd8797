package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// description is the engine's gdextension_interface.json. Decoding into it and
// encoding again drops the prose.
type description struct {
	Types     []declaration `json:"types"`
	Interface []declaration `json:"interface"`
}

type declaration struct {
	Name      string   `json:"name"`
	Kind      string   `json:"kind,omitempty"`
	Type      string   `json:"type,omitempty"`
	Const     bool     `json:"is_const,omitempty"`
	Values    []value  `json:"values,omitempty"`
	Members   []member `json:"members,omitempty"`
	Arguments []member `json:"arguments,omitempty"`
	Result    *member  `json:"return_value,omitempty"`
}

type value struct {
	Name  string `json:"name"`
	Value int64  `json:"value"`
}

type member struct {
	Name string `json:"name,omitempty"`
	Type string `json:"type"`
}

func parse(data []byte) (*description, error) {
	var d description
	if err := json.Unmarshal(data, &d); err != nil {
		return nil, fmt.Errorf("read the interface description: %w", err)
	}
	return &d, nil
}

// encode writes one declaration a line, so that an engine upgrade is a readable diff.
func (d *description) encode() ([]byte, error) {
	var out bytes.Buffer
	for i, list := range [][]declaration{d.Types, d.Interface} {
		out.WriteString([]string{"{\"types\":[\n", "],\"interface\":[\n"}[i])
		for n, decl := range list {
			line, err := json.Marshal(decl)
			if err != nil {
				return nil, err
			}
			out.Write(line)
			if n < len(list)-1 {
				out.WriteByte(',')
			}
			out.WriteByte('\n')
		}
	}
	out.WriteString("]}\n")
	return out.Bytes(), nil
}

func (d *description) find(name string) *declaration {
	for i := range d.Types {
		if d.Types[i].Name == name {
			return &d.Types[i]
		}
	}
	return nil
}

func (d *description) function(name string) (*declaration, error) {
	for i := range d.Interface {
		if d.Interface[i].Name == name {
			return &d.Interface[i], nil
		}
	}
	return nil, fmt.Errorf("the interface has no function %s", name)
}

func camel(snake string) string {
	var out strings.Builder
	for word := range strings.SplitSeq(strings.ToLower(snake), "_") {
		if word == "id" {
			word = "ID"
		}
		out.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return out.String()
}
