package naming

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// A Key says how a field of a plain struct appears in the struct's Dictionary.
type Key struct {
	Name     string
	Was      []string // earlier names, which are read and never written
	Required bool
	Skip     bool // The field is left out.
	Rest     bool // The field takes the keys that no other has, or drops them if it is blank.
	Inline   bool // It is embedded and has no tag: if it is a plain struct, its fields count as the outer one's.
}

// KeyOf reads a field's name and whole tag.
func KeyOf(field string, embedded bool, tag string) (Key, error) {
	text, tagged := reflect.StructTag(tag).Lookup("gd")
	switch {
	case !tagged && strings.Contains(" "+tag, " gd:"):
		return Key{}, errors.New(`the tag is malformed; write it as gd:"option,option=value"`)
	case text == "-" || field == "_" && !tagged:
		return Key{Skip: true}, nil
	case !tagged && !embedded && !unicode.IsUpper([]rune(field)[0]):
		return Key{}, errors.New(`it is not exported, so its value would be lost; export it, name its key with gd:"name=...", or leave it out with gd:"-"`)
	case text == "rest":
		return Key{Rest: true}, nil
	case field == "_":
		return Key{}, errors.New(`a blank field holds no value; name it, or write gd:"rest" to drop unknown keys`)
	}
	key := Key{Name: Snake(field), Inline: embedded && !tagged}
	for option := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		switch word, value, _ := strings.Cut(strings.TrimSpace(option), "="); {
		case word == "name" && value != "":
			key.Name = value
		case word == "was" && !slices.Contains(strings.Split(value, ":"), ""):
			key.Was = strings.Split(value, ":")
		case word == "required" && value == "":
			key.Required = true
		default:
			return Key{}, fmt.Errorf("%q does not apply to a field of a plain struct; use name=KEY, was=OLD and required, or else rest or - alone", option)
		}
	}
	return key, nil
}

// Keys checks that no two fields of one struct answer to the same key. Its zero value is empty.
type Keys struct {
	fields map[string]string
	rest   string
}

// Add notes that the field has the key.
func (ks *Keys) Add(field string, key Key) error {
	if key.Rest {
		if ks.rest != "" {
			return fmt.Errorf("the field %s has the tag rest too; keep one", ks.rest)
		}
		ks.rest = field
		return nil
	}
	if ks.fields == nil {
		ks.fields = map[string]string{}
	}
	for _, name := range append([]string{key.Name}, key.Was...) {
		if other, taken := ks.fields[name]; taken {
			return fmt.Errorf("the field %s has the key %s too; give one of them another with name=", other, name)
		}
		ks.fields[name] = field
	}
	return nil
}

// Empty reports whether no field has a key.
func (ks *Keys) Empty() bool { return len(ks.fields) == 0 }
