package grid

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
)

// The records of BIFF8 that are read, by their names in [MS-XLS]. Section 2.4 there describes each, in the order
// of the names. Where a reader here skips a field, a comment gives the field's name or meaning.
const (
	recordFormula        = 0x0006
	recordEOF            = 0x000A
	recordCalcMode       = 0x000D
	recordCalcPrecision  = 0x000E
	recordExternSheet    = 0x0017
	recordLbl            = 0x0018 // a defined name
	recordDate1904       = 0x0022
	recordExternName     = 0x0023
	recordFilePass       = 0x002F // the file is encrypted
	recordFont           = 0x0031
	recordContinue       = 0x003C // the rest of the record before it
	recordObj            = 0x005D // a comment, a drawing or a control
	recordUncalced       = 0x005E
	recordCalcSaveRecalc = 0x005F
	recordColInfo        = 0x007D
	recordBoundSheet     = 0x0085 // a sheet's name, and where its records start
	recordFilterMode     = 0x009B
	recordMulRk          = 0x00BD // several packed numbers in a row
	recordObProj         = 0x00D3 // the file has macros
	recordRString        = 0x00D6 // a text with runs, from older versions of the format
	recordXF             = 0x00E0 // a cell style
	recordMergeCells     = 0x00E5
	recordSST            = 0x00FC // the shared texts
	recordLabelSst       = 0x00FD // a cell with a shared text
	recordSupBook        = 0x01AE // a workbook that formulas refer to
	recordNumber         = 0x0203
	recordLabel          = 0x0204 // a cell with a text of its own
	recordBoolErr        = 0x0205
	recordString         = 0x0207 // the result of a formula, if that is a text
	recordRow            = 0x0208
	recordArray          = 0x0221
	recordRK             = 0x027E // a cell with a packed number
	recordFormat         = 0x041E
	recordShrFmla        = 0x04BC // a shared formula
	recordBOF            = 0x0809
)

// Each record starts with its kind and the length of its data, in two bytes each ([MS-XLS] 2.1.4).
const (
	lengthOffset = 2
	recordHeader = 4
)

// record reads the fields of one record in turn, and on into the Continue records that follow it.
// Past its end every field is 0, and short is set, so a reader need not check each field.
type record struct {
	kind int
	data []byte
	// following is the rest of the stream.
	following []byte
	short     bool
}

// firstRecord reads the record that a stream starts with. It is false if the stream ends before the record does.
func firstRecord(stream []byte) (record, bool) {
	if len(stream) < recordHeader {
		return record{}, false
	}
	kind := int(binary.LittleEndian.Uint16(stream))
	end := recordHeader + int(binary.LittleEndian.Uint16(stream[lengthOffset:]))
	if end > len(stream) {
		return record{}, false
	}
	return record{kind: kind, data: stream[recordHeader:end], following: stream[end:]}, true
}

// eachRecord visits the records from a BOF to its EOF, without those of the charts in between.
// It returns the number of bytes that they take.
func eachRecord(stream []byte, visit func(*record) error) (int, error) {
	// depth counts the BOF records that are open. A chart within a sheet has its own.
	depth := 0
	rest := stream
	for {
		r, isWhole := firstRecord(rest)
		if !isWhole {
			return 0, io.ErrUnexpectedEOF
		}
		rest = r.following
		if r.kind == recordBOF {
			depth++
		}
		if depth == 0 {
			return 0, io.ErrUnexpectedEOF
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
		next, isWhole := firstRecord(r.following)
		if !isWhole || next.kind != recordContinue {
			return false
		}
		r.data = next.data
		r.following = next.following
	}
	return true
}

// tolerant gives a copy of the record. Reading past its end sets short only in the copy, so eachRecord does not
// refuse the file.
func (r *record) tolerant() record { return *r }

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

// unsigned reads a number of so many bytes, the lowest first.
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

// storedDigitsOf writes a number as xlsx stores it. A stored value is a binary float by definition.
func storedDigitsOf(stored float64) string { return strconv.FormatFloat(stored, 'G', -1, 64) }

func (r *record) float() string { return storedDigitsOf(math.Float64frombits(r.unsigned(8))) }

// rk reads an RkNumber ([MS-XLS] 2.5.217). Its low two bits are flags. The other 30 are an integer,
// or the top of a float.
func (r *record) rk() string {
	const (
		inHundredths = 0x01
		isInteger    = 0x02
		flagBits     = 2
	)
	bits := r.unsigned(4)
	var stored float64
	if bits&isInteger != 0 {
		stored = float64(int32(bits) >> flagBits)
	} else {
		top := bits &^ (inHundredths | isInteger)
		stored = math.Float64frombits(top << 32)
	}
	if bits&inHundredths != 0 {
		stored /= 100
	}
	return storedDigitsOf(stored)
}
