package gluegen

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// option is one key or key=value of a tag or directive. The value still has its quotes.
type option struct {
	key, value string
	hasValue   bool
}

// text returns the whole value without its quotes.
func (o option) text() string { return unquote(o.value) }

// list returns the colon-separated parts of the value.
func (o option) list() []string {
	if o.value == "" {
		return nil
	}
	parts, _ := splitUnquoted(o.value, ":") // the quotes were balanced in parseOptions
	for i, part := range parts {
		parts[i] = unquote(part)
	}
	return parts
}

// need says whether an option takes a value.
type need int

const (
	noValue need = iota
	needsValue
	mayHaveValue
)

type options map[string]option

func (o options) has(key string) bool { _, ok := o[key]; return ok }

// among returns those of keys that are present.
func (o options) among(keys ...string) []string {
	return slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !o.has(key) })
}

// parseOptions reads options divided by any of separators. Single quotes protect a value's separators.
func parseOptions(text, separators string, known map[string]need) (options, error) {
	parts, err := splitUnquoted(text, separators)
	if err != nil {
		return nil, err
	}
	all := options{}
	for _, part := range parts {
		if part = strings.TrimSpace(part); part == "" {
			continue
		}
		var o option
		o.key, o.value, o.hasValue = strings.Cut(part, "=")
		switch n, ok := known[o.key]; {
		case !ok:
			return nil, fmt.Errorf("unknown option %q; %s", o.key, suggest(o.key, slices.Collect(maps.Keys(known))))
		case all.has(o.key):
			return nil, fmt.Errorf("option %s is given twice; remove one", o.key)
		case n == noValue && o.hasValue:
			return nil, fmt.Errorf("option %s takes no value; write just %s", o.key, o.key)
		case n == needsValue && o.text() == "":
			return nil, fmt.Errorf("option %s needs a value; write %s=VALUE", o.key, o.key)
		}
		all[o.key] = o
	}
	return all, nil
}

func splitUnquoted(text, separators string) ([]string, error) {
	var parts []string
	start, quoted := 0, false
	for i, r := range text {
		if r == '\'' {
			quoted = !quoted
		} else if !quoted && strings.ContainsRune(separators, r) {
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	if quoted {
		return nil, errors.New("a single quote is not closed; inside quotes, write an apostrophe as ''")
	}
	return append(parts, text[start:]), nil
}

// unquote removes single quotes. Inside them, two stand for one.
func unquote(text string) string {
	var out []byte
	quoted := false
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] != '\'':
			out = append(out, text[i])
		case quoted && i+1 < len(text) && text[i+1] == '\'':
			out = append(out, '\'')
			i++
		default:
			quoted = !quoted
		}
	}
	return string(out)
}
