package grid

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf16"
)

// The records of BIFF8 that are read, by their names in Microsoft's [MS-XLS].
const (
	recordFormula     = 0x0006
	recordEOF         = 0x000A
	recordExternSheet = 0x0017
	recordLbl         = 0x0018
	recordDate1904    = 0x0022
	recordExternName  = 0x0023
	recordFilePass    = 0x002F
	recordFont        = 0x0031
	recordContinue    = 0x003C
	recordColInfo     = 0x007D
	recordBoundSheet  = 0x0085
	recordFilterMode  = 0x009B
	recordMulRk       = 0x00BD
	recordRString     = 0x00D6
	recordXF          = 0x00E0
	recordMergeCells  = 0x00E5
	recordSST         = 0x00FC
	recordLabelSst    = 0x00FD
	recordSupBook     = 0x01AE
	recordNumber      = 0x0203
	recordLabel       = 0x0204
	recordBoolErr     = 0x0205
	recordString      = 0x0207
	recordRow         = 0x0208
	recordArray       = 0x0221
	recordRK          = 0x027E
	recordFormat      = 0x041E
	recordShrFmla     = 0x04BC
	recordBOF         = 0x0809
)

// record reads the fields of a record, on into the Continue records that follow it.
// Past its end every field is 0, and short is set.
type record struct {
	kind int
	data []byte
	// following is the rest of the stream.
	following []byte
	short     bool
}

const recordHeader = 4

// firstRecord is false if the stream ends before the record does.
func firstRecord(stream []byte) (record, bool) {
	if len(stream) < recordHeader {
		return record{}, false
	}
	end := recordHeader + int(binary.LittleEndian.Uint16(stream[2:]))
	if end > len(stream) {
		return record{}, false
	}
	kind := int(binary.LittleEndian.Uint16(stream))
	return record{kind: kind, data: stream[recordHeader:end], following: stream[end:]}, true
}

// eachRecord visits the records from a BOF to its EOF, without those of the charts in between.
// It returns the number of bytes that they take.
func eachRecord(stream []byte, visit func(*record) error) (int, error) {
	depth := 0
	for rest := stream; ; {
		r, whole := firstRecord(rest)
		if !whole || (depth == 0 && r.kind != recordBOF) {
			return 0, io.ErrUnexpectedEOF
		}
		rest = r.following
		if r.kind == recordBOF {
			depth++
		}
		if depth == 1 {
			if err := visit(&r); err != nil {
				return 0, err
			}
		}
		if r.short {
			return 0, fmt.Errorf("a record of type %#04x is cut short", r.kind)
		}
		if r.kind == recordEOF {
			depth--
		}
		if depth == 0 {
			return len(stream) - len(rest), nil
		}
	}
}

// more reports whether any byte is left, and moves on to a Continue record if need be.
func (r *record) more() bool {
	for len(r.data) == 0 {
		next, whole := firstRecord(r.following)
		if !whole || next.kind != recordContinue {
			return false
		}
		r.data = next.data
		r.following = next.following
	}
	return true
}

// take gives up to so many bytes, from one record.
func (r *record) take(most int) []byte {
	if !r.more() {
		r.short = true
	}
	taken := r.data[:min(most, len(r.data))]
	r.data = r.data[len(taken):]
	return taken
}

func (r *record) skip(length int) {
	for length > 0 && !r.short {
		length -= len(r.take(length))
	}
}

func (r *record) bytes(length int) (field []byte) {
	for len(field) < length && !r.short {
		field = append(field, r.take(length-len(field))...)
	}
	return field
}

// rest gives all that is left.
func (r *record) rest() (field []byte) {
	for r.more() {
		field = append(field, r.take(len(r.data))...)
	}
	return field
}

func (r *record) unsigned(length int) (n uint64) {
	for place := range length {
		for _, b := range r.take(1) {
			n |= uint64(b) << (8 * place)
		}
	}
	return n
}

func (r *record) uint8() int { return int(r.unsigned(1)) }

func (r *record) uint16() int { return int(r.unsigned(2)) }

// uint32 reads a count or an offset. None that is sound comes near the top bit.
func (r *record) uint32() int { return int(min(r.unsigned(4), math.MaxInt32)) }

// digitsOf writes a number as xlsx stores it. A stored value is a binary float by definition.
func digitsOf(stored float64) string { return strconv.FormatFloat(stored, 'G', -1, 64) }

func (r *record) float() string { return digitsOf(math.Float64frombits(r.unsigned(8))) }

// rk reads a number that is packed in 30 bits: an integer or the top of a float, perhaps in hundredths.
func (r *record) rk() string {
	const inHundredths, isInteger = 1, 2
	bits := r.unsigned(4)
	stored := math.Float64frombits(bits &^ (inHundredths | isInteger) << 32)
	if bits&isInteger != 0 {
		stored = float64(int32(bits) >> 2)
	}
	if bits&inHundredths != 0 {
		stored /= 100
	}
	return digitsOf(stored)
}

// The flags of a text.
const wideCharacters, hasPhonetics, hasRuns = 0x01, 0x04, 0x08

// text reads the flags and the characters of a text whose length has been read.
func (r *record) text(length int) string {
	const runLength = 4
	units, runs, phonetics := r.characters(length)
	r.skip(runLength*runs + phonetics)
	return string(utf16.Decode(units))
}

// characters is text without what follows the characters: so many runs, and so many bytes of phonetics.
func (r *record) characters(length int) (units []uint16, runs, phonetics int) {
	flags := r.uint8()
	if flags&hasRuns != 0 {
		runs = r.uint16()
	}
	if flags&hasPhonetics != 0 {
		phonetics = r.uint32()
	}
	for len(units) < length && !r.short {
		// Where the characters run on into another record, it says anew how wide they are.
		if len(r.data) == 0 {
			flags = r.uint8()
			continue
		}
		units = append(units, uint16(r.unsigned(1+flags&wideCharacters)))
	}
	return units, runs, phonetics
}

var errorCodes = map[int]string{
	0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!",
}

func errorName(code int) string {
	if name, known := errorCodes[code]; known {
		return name
	}
	return "#N/A"
}
