package compat

import (
	"cmp"
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"
)

var (
	// flagLine matches `  -o, --output file   text (default "x")`.
	flagLine    = regexp.MustCompile(`^ +(?:(-\w), )?(--[\w-]+)( \S+)?  .*?( \(default [^)]*\))?$`)
	commandLine = regexp.MustCompile(`^  ([\w-]+) `)
	argument    = regexp.MustCompile(`\[[^\]]+\]|\S+`)
)

// describeCommands reads the help of a command and of all those below it. Help is all that every release's tool has in common.
func describeCommands(help func(path []string) (string, error), path ...string) (Facts, error) {
	text, err := help(path)
	if err != nil {
		return nil, err
	}
	name := strings.Join(slices.Concat([]string{"gdbridge"}, path), " ")
	facts, section := Facts{name: "command"}, ""
	var required []string
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "\r", ""), "\n") {
		flag, sub := flagLine.FindStringSubmatch(line), commandLine.FindStringSubmatch(line)
		switch {
		case !strings.HasPrefix(line, " "):
			section = line
		case section == "Usage:":
			for _, word := range argument.FindAllString(strings.TrimPrefix(line, "  "+name), -1) {
				if word[0] != '[' {
					required = append(required, word)
				} else if word != "[flags]" && word != "[command]" {
					facts[name+" "+word] = "optional argument"
				}
			}
		case strings.HasSuffix(section, "Flags:") && flag != nil:
			kind := "switch"
			if flag[3] != "" {
				kind = "flag with a value"
			}
			facts[name+" "+flag[2]] = kind + flag[4]
			if flag[1] != "" {
				facts[name+" "+flag[1]] = "short for " + flag[2]
			}
		case strings.HasSuffix(section, "Commands:") && sub != nil:
			below, err := describeCommands(help, slices.Concat(path, sub[1:])...)
			if err != nil {
				return nil, err
			}
			maps.Copy(facts, below)
		}
	}
	facts[name] += " that needs " + cmp.Or(strings.Join(required, " "), "no argument")
	return facts, nil
}

func (c checkout) commands(ctx context.Context) (Facts, error) {
	return describeCommands(func(path []string) (string, error) {
		return command(ctx, c.dir, c.tool, slices.Concat(path, []string{"--help"})...)
	})
}
