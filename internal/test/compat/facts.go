package compat

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
)

// Facts maps the name of something that users rely on, such as a function, a flag or a saved value, to what it is.
type Facts map[string]string

// Broken lists the facts of a release that no longer hold. New facts break nothing.
func (released Facts) Broken(today Facts) []string {
	var broken []string
	for name, was := range released {
		if is, ok := today[name]; !ok {
			broken = append(broken, name+": removed")
		} else if is != was {
			broken = append(broken, fmt.Sprintf("%s: was %s, is %s", name, was, is))
		}
	}
	slices.Sort(broken)
	return broken
}

// readFacts reads lines of a name, a tab and a value, from a file that is compressed if it ends in .gz.
// Empty lines and those that start with # are skipped.
func readFacts(path string) (Facts, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if strings.HasSuffix(path, ".gz") {
		reader, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = io.ReadAll(reader)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	facts := Facts{}
	for line := range strings.SplitSeq(string(data), "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		name, value, ok := strings.Cut(line, "\t")
		if _, again := facts[name]; !ok || again {
			return nil, fmt.Errorf("%s: the line %q needs a name of its own, a tab and a value", path, line)
		}
		facts[name] = value
	}
	return facts, nil
}

// writeFacts writes a file for [readFacts].
func writeFacts(path string, facts Facts) error {
	var text bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(facts)) {
		text.WriteString(name + "\t" + facts[name] + "\n")
	}
	if !strings.HasSuffix(path, ".gz") {
		return os.WriteFile(path, text.Bytes(), 0o644)
	}
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	if _, err := text.WriteTo(writer); err != nil {
		return err
	}
	if err := writer.Close(); err != nil {
		return err
	}
	return os.WriteFile(path, packed.Bytes(), 0o644)
}
