package goobject

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"
)

const (
	objectMember = "_go_.o"
	// A header of text comes before the object proper.
	textEnd     = "\n!\n"
	objectMagic = "\x00go120ld"
	// The offsets of the blocks follow the magic, a fingerprint and flags.
	offsetsAt = len(objectMagic) + 8 + 4

	// Each record starts with a string, which is a length and an offset from the object's start.
	stringSize = 8
	importSize = stringSize + 8
	symbolSize = stringSize + 13
)

// The blocks of an object, up to the first that is of no interest here.
const (
	imports = iota
	indexedPackages
	_ // files
	indexedDefinitions
	_ // definitions by a short hash
	_ // definitions by a hash
	namedDefinitions
	namedReferences
	firstUnread
)

var recordSizes = map[int]int{
	imports: importSize, indexedPackages: stringSize,
	indexedDefinitions: symbolSize, namedDefinitions: symbolSize, namedReferences: symbolSize,
}

// Object is the symbol table of a package that the compiler has just written. Only [Object.Save] changes the file.
type Object struct {
	path   string
	member member
	start  int64  // of the object proper, in the file
	table  []byte // from there to the end of the symbols, strings included
	blocks [firstUnread + 1]int
	// New names go after the end of the object, so that nothing else moves.
	added   []byte
	addedAt map[string]int
}

// Open reads the archive at path, whose last member must be the compiler's object.
func Open(path string) (*Object, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	m, ok, err := find(f, objectMember)
	if err != nil {
		return nil, err
	}
	if end, err := f.Seek(0, io.SeekEnd); err != nil || !ok || end != m.start+m.size+m.size%2 {
		return nil, errors.Join(ErrFormat, err)
	}
	o := &Object{path: path, member: m, addedAt: map[string]int{}}
	if err := o.read(f); err != nil {
		return nil, err
	}
	return o, o.check()
}

func (o *Object) read(f io.ReaderAt) error {
	// The text has a line for each of cgo's directives, which come nowhere near this.
	head := make([]byte, min(o.member.size, 1<<20))
	if _, err := f.ReadAt(head, o.member.start); err != nil {
		return err
	}
	text, head, _ := bytes.Cut(head, []byte(textEnd))
	if !bytes.HasPrefix(head, []byte(objectMagic)) || len(head) < offsetsAt+4*len(o.blocks) {
		return ErrFormat
	}
	o.start = o.member.start + int64(len(text)+len(textEnd))
	for i := range o.blocks {
		o.blocks[i] = int(binary.LittleEndian.Uint32(head[offsetsAt+4*i:]))
	}
	if !slices.IsSorted(o.blocks[:]) || o.blocks[firstUnread] > o.size() {
		return ErrFormat
	}
	o.table = make([]byte, o.blocks[firstUnread])
	_, err := f.ReadAt(o.table, o.start)
	return err
}

// check makes sure that every record is whole, and that its name can be read.
func (o *Object) check() error {
	for block, size := range recordSizes {
		if (o.blocks[block+1]-o.blocks[block])%size != 0 {
			return ErrFormat
		}
		for record := range o.records(block) {
			if length, at := stringOf(record); at+length > len(o.table) {
				return ErrFormat
			}
		}
	}
	return nil
}

func (o *Object) size() int { return int(o.member.start + o.member.size - o.start) }

func (o *Object) records(block int) iter.Seq[[]byte] {
	return slices.Chunk(o.table[o.blocks[block]:o.blocks[block+1]], recordSizes[block])
}

func stringOf(record []byte) (length, at int) {
	return int(binary.LittleEndian.Uint32(record)), int(binary.LittleEndian.Uint32(record[4:]))
}

func (o *Object) name(record []byte) []byte {
	length, at := stringOf(record)
	if at >= o.size() {
		return o.added[at-o.size():][:length]
	}
	return o.table[at:][:length]
}

// Definitions yields the names of the symbols that the object defines, but for those that go by their content.
func (o *Object) Definitions(prefix string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, block := range []int{indexedDefinitions, namedDefinitions} {
			for record := range o.records(block) {
				if name := o.name(record); bytes.HasPrefix(name, []byte(prefix)) && !yield(string(name)) {
					return
				}
			}
		}
	}
}

// Redirect calls target with each name that the object leaves to the linker, and makes it refer to the result.
func (o *Object) Redirect(target func(name string) string) {
	for record := range o.records(namedReferences) {
		old := string(o.name(record))
		name := target(old)
		if name == old {
			continue
		}
		at, ok := o.addedAt[name]
		if !ok {
			at = o.size() + len(o.added)
			o.addedAt[name], o.added = at, append(o.added, name...)
		}
		binary.LittleEndian.PutUint32(record, uint32(len(name)))
		binary.LittleEndian.PutUint32(record[4:], uint32(at))
	}
}

// DropImport keeps the linker from loading a package, of which the object must use no symbol.
func (o *Object) DropImport(path string) error {
	is := func(record []byte) bool { return string(o.name(record)) == path }
	mentions := func(record []byte) bool { return bytes.HasPrefix(o.name(record), []byte(path+".")) }
	if slices.ContainsFunc(slices.Collect(o.records(indexedPackages)), is) ||
		slices.ContainsFunc(slices.Collect(o.records(namedReferences)), mentions) {
		return fmt.Errorf("the package uses %s", path)
	}
	all := slices.Collect(o.records(imports))
	dropped, other := slices.IndexFunc(all, is), slices.IndexFunc(all, func(record []byte) bool { return !is(record) })
	if dropped < 0 || other < 0 {
		return fmt.Errorf("the package does not import %s beside another", path)
	}
	// An import that is listed twice is loaded once.
	copy(all[dropped], all[other])
	return nil
}

// Save writes the changes to the file. The Object must not be used afterwards.
func (o *Object) Save() error {
	f, err := os.OpenFile(o.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	write := func(data []byte, at int64) {
		if err == nil {
			_, err = f.WriteAt(data, at)
		}
	}
	size := o.member.size + int64(len(o.added))
	write(o.table[o.blocks[imports]:], o.start+int64(o.blocks[imports]))
	write(slices.Concat(o.added, make([]byte, size%2)), o.member.start+o.member.size)
	write(fmt.Appendf(nil, "%-*d", sizeWidth, size), o.member.start-headerSize+sizeAt)
	return errors.Join(err, f.Close())
}

// Prefix returns what the symbols of the package at an import path start with, without the dot.
func Prefix(path string) string {
	lastSlash := strings.LastIndexByte(path, '/')
	var prefix []byte
	for i, c := range []byte(path) {
		if c <= ' ' || c >= 0x7f || c == '%' || c == '"' || c == '.' && i > lastSlash {
			prefix = fmt.Appendf(prefix, "%%%02x", c)
		} else {
			prefix = append(prefix, c)
		}
	}
	return string(prefix)
}
