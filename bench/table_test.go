package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheTableJudgesMedians(t *testing.T) {
	s := samples{}
	var lines, table strings.Builder
	s.add(&lines, `Godot Engine
Benchmark/get/lang=go 10 7 ns/op
Benchmark/get/lang=go 10 9 ns/op
Benchmark/get/lang=go 10 100 ns/op
Benchmark/get/lang=gdscript 10 10 ns/op
Benchmark/sum/lang=go 10 1.1 ns/op
Benchmark/sum/lang=c 10 1 ns/op
Benchmark/typed_in/lang=go 10 10 ns/op
Benchmark/typed_in/lang=go-script 10 14 ns/op
`)
	require.NoError(t, s.writeTable(&table))
	assert.Equal(t, 8, strings.Count(lines.String(), "\n"))
	assert.Regexp(t, `get +go +9.00 +517% +0.90 +MISSED 0.7`, table.String())
	assert.Regexp(t, `sum +go +1.10 +0% +1.10 +met 1.15`, table.String())
	assert.Regexp(t, `typed_in +go-script +14.00 +0% +1.40 +MISSED 1.3`, table.String())
}
