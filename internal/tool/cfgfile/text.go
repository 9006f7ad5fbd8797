package cfgfile

import (
	"bytes"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

const bom = "\ufeff"

// Text is the content of a user's text file.
type Text struct {
	Body string // without the byte-order mark
	BOM  bool
}

// ReadText reads a UTF-8 file. Any other encoding is an error that says so.
func ReadText(path string) (Text, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Text{}, err
	}
	return decode(path, data)
}

// Newline returns the line ending that the text uses.
func (t Text) Newline() string {
	if strings.Contains(t.Body, "\r\n") {
		return "\r\n"
	}
	return "\n"
}

func decode(name string, data []byte) (Text, error) {
	const fix = "save the file as UTF-8, the only encoding that Godot and Go read"
	if bytes.HasPrefix(data, []byte{0xff, 0xfe}) || bytes.HasPrefix(data, []byte{0xfe, 0xff}) || bytes.IndexByte(data, 0) >= 0 {
		return Text{}, advice.Errorf(fix, "%s is UTF-16, UTF-32 or not text", name)
	}
	body := strings.TrimLeft(string(data), bom)
	marked := len(body) < len(data)
	for i, line := range strings.Split(body, "\n") {
		if !utf8.ValidString(line) {
			return Text{}, advice.Errorf(fix, "%s:%d: %q is not UTF-8", name, i+1, strings.TrimSpace(line))
		}
	}
	if strings.Contains(strings.TrimSpace(body), "\r") && !strings.Contains(body, "\n") {
		return Text{}, advice.Errorf("save the file with LF or CRLF line endings", "%s ends its lines with a bare CR", name)
	}
	return Text{Body: body, BOM: marked}, nil
}
