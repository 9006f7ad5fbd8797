package saved

// The engine cannot list what a resource's file holds without creating its objects again, so this reads the bytes.

import (
	"bytes"
	"encoding/binary"
	"strings"

	"github.com/gdbridge/gdbridge/variant"
)

// resourceHas reports whether the file gives a property to its sub-resource with that id, or with no id to its main one.
// A binary file has one table of names for all its resources, so there the id is not considered.
func resourceHas(file []byte, id, property string) bool {
	compressed, isCompressed := bytes.CutPrefix(file, []byte("RSCC"))
	if isCompressed {
		file = decompress(compressed)
	}
	if isCompressed || bytes.HasPrefix(file, []byte("RSRC")) {
		entry := binary.LittleEndian.AppendUint32(nil, uint32(len(property)+1))
		return bytes.Contains(file, append(entry, property+"\x00"...))
	}
	inside := false
	for line := range strings.Lines(string(file)) {
		switch {
		case strings.HasPrefix(line, "[resource]"):
			inside = id == ""
		case strings.HasPrefix(line, "[sub_resource "), strings.HasPrefix(line, "[node "):
			inside = id != "" && strings.Contains(line, ` id="`+id+`"`)
		case inside && strings.HasPrefix(line, property+" = "):
			return true
		}
	}
	return false
}

// decompress reads the engine's compressed files: the method, the size of a block and the whole size, then each
// block's compressed size, then the blocks. Of a damaged file it returns what comes before the damage.
func decompress(data []byte) (out []byte) {
	const header = 3
	word := func(i int) int { return int(binary.LittleEndian.Uint32(data[4*i:])) }
	if len(data) < 4*header || word(1) == 0 {
		return nil
	}
	method, blockSize, size := word(0), word(1), word(2)
	at := 4 * (header + size/blockSize + 1)
	for i := 0; i*blockSize < size && at <= len(data); i++ {
		end := at + word(header+i)
		if end > len(data) {
			break
		}
		block := variant.NewPackedByteArray(data[at:end]...)
		out, at = append(out, block.DecompressWith(int64(blockSize), int64(method)).ToSlice()...), end
	}
	return out
}
