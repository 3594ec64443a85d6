package charset

import (
	"errors"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// Splice is a stretch of a decoded text, and what takes its place.
type Splice struct {
	Start, End int
	With       string
}

var errInsideCharacter = errors.New("a change falls inside a character")

// Apply returns the decoded file with the splices made, which are in the order of the text and do not overlap.
// All other bytes are copied, never encoded again: Big5 has two codes for some characters, and Windows reads only one.
func (c Charset) Apply(splices []Splice) ([]byte, error) {
	codec := c.codec
	if codec == nil {
		codec = encoding.Nop
	}
	out := []byte(c.mark)
	rest := c.source
	done := 0 // This is the offset in the decoded text at which rest begins.
	for _, s := range splices {
		kept, keptErr := encodedLength(codec, rest, s.Start-done)
		replaced, replacedErr := encodedLength(codec, rest[kept:], s.End-s.Start)
		with, err := codec.NewEncoder().String(s.With)
		if err := errors.Join(keptErr, replacedErr, err); err != nil {
			return nil, err
		}
		out = append(out, rest[:kept]...)
		out = append(out, with...)
		rest = rest[kept+replaced:]
		done = s.End
	}
	return append(out, rest...), nil
}

// encodedLength counts the bytes at the start of a source that decode to so many.
func encodedLength(codec encoding.Encoding, source []byte, decodedLength int) (int, error) {
	// A decoder stops when its room is full, and tells how far it got.
	written, read, err := codec.NewDecoder().Transform(make([]byte, decodedLength), source, true)
	switch {
	case err != nil && !errors.Is(err, transform.ErrShortDst):
		return 0, err
	case written != decodedLength:
		return 0, errInsideCharacter
	}
	return read, nil
}
