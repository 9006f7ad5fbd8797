package track

import "encoding/binary"

// Field numbers of pprof's profile.proto. The format is written by hand because
// runtime packages take no dependencies, and runtime/pprof's custom profiles
// count objects but not bytes.
const (
	profileSampleType, profileSample, profileMapping = 1, 2, 3
	profileLocation, profileFunction, profileString  = 4, 5, 6

	valueType, valueUnit                      = 1, 2
	sampleLocation, sampleValue, sampleLabel  = 1, 2, 3
	labelKey, labelText                       = 1, 2
	mappingID, mappingHasFunctions            = 1, 7
	locationID, locationMapping, locationLine = 1, 2, 4
	lineFunction, lineNumber                  = 1, 2
	functionID, functionName, functionFile    = 1, 2, 4
)

// A message is an encoded protocol buffer.
type message []byte

func (m message) number(field, v uint64) message {
	return binary.AppendUvarint(binary.AppendUvarint(m, field<<3), v)
}

func (m message) bytes(field uint64, v []byte) message {
	return append(binary.AppendUvarint(binary.AppendUvarint(m, field<<3|2), uint64(len(v))), v...)
}

type place struct {
	function, file string
	line           int
}

type profile struct {
	out     message
	strings map[string]uint64
	places  map[place]uint64
}

// Profile encodes blocks as a pprof heap profile, with tags as the label "tag".
func Profile(blocks []Record) []byte {
	p := profile{strings: map[string]uint64{}, places: map[place]uint64{}}
	p.text("") // the format reserves string 0
	p.add(profileSampleType, message{}.number(valueType, p.text("inuse_objects")).number(valueUnit, p.text("count")))
	p.add(profileSampleType, message{}.number(valueType, p.text("inuse_space")).number(valueUnit, p.text("bytes")))
	// This mapping stops pprof from looking for a binary to take symbols from.
	p.add(profileMapping, message{}.number(mappingID, 1).number(mappingHasFunctions, 1))
	for from, t := range bySource(blocks) {
		var sample message
		for _, frame := range from.trace.Frames() {
			sample = sample.number(sampleLocation, p.location(place{frame.Function, frame.File, frame.Line}))
		}
		sample = sample.number(sampleValue, uint64(t.blocks)).number(sampleValue, uint64(t.bytes))
		if from.tag != "" {
			sample = sample.bytes(sampleLabel, message{}.number(labelKey, p.text("tag")).number(labelText, p.text(from.tag)))
		}
		p.add(profileSample, sample)
	}
	return p.out
}

func (p *profile) add(field uint64, m []byte) { p.out = p.out.bytes(field, m) }

func (p *profile) text(s string) uint64 {
	id, ok := p.strings[s]
	if !ok {
		id = uint64(len(p.strings))
		p.strings[s] = id
		p.add(profileString, []byte(s))
	}
	return id
}

func (p *profile) location(at place) uint64 {
	id, ok := p.places[at]
	if !ok {
		id = uint64(len(p.places) + 1)
		p.places[at] = id
		p.add(profileFunction, message{}.number(functionID, id).number(functionName, p.text(at.function)).number(functionFile, p.text(at.file)))
		line := message{}.number(lineFunction, id).number(lineNumber, uint64(at.line))
		p.add(profileLocation, message{}.number(locationID, id).number(locationMapping, 1).bytes(locationLine, line))
	}
	return id
}
