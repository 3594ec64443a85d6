package auditor_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"slices"
	"testing"
	"unicode/utf16"

	"github.com/richardlehane/mscfb"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/testkit"
)

// FuzzXLSRecords edits the records of real files. Their lengths, the sheets' offsets and the container are
// made right again, so that an edit reaches the code that reads the record, and then the audit.
func FuzzXLSRecords(f *testing.F) {
	var books [][]biffRecord
	for _, name := range []string{"voc-06.xls", "toxic-04.xls", "voc-old-format.xls"} {
		records := recordsOf(f, "../../sheet/grid/testdata/"+name)
		if _, err := load.Read(compoundOf(streamOf(records)), nil, nil); err != nil {
			f.Fatalf("%s does not survive its packing: %v", name, err)
		}
		books = append(books, records)
	}
	for n := range byte(3 * len(biffKinds)) {
		f.Add(n, []byte{n, n, 5 * n, n, 0xFF}, []byte("\x1e\x01\x00\x44\x05\x00\x00\x00\x03"))
	}
	f.Fuzz(func(t *testing.T, which uint8, script, content []byte) {
		records := slices.Clone(books[int(which)%len(books)])
		for step := range slices.Chunk(script[:min(len(script), mostEdits*editLength)], editLength) {
			if len(step) == editLength {
				records = editRecords(records, step, content[:min(len(content), longestRecord)])
			}
		}
		data := compoundOf(streamOf(records))
		// The audit takes many times as long as the reading, so only some inputs go on to it.
		if which >= firstUnaudited {
			testkit.Bounded(t, func() { _, _ = load.Open(data) }) // A refusal is as good as a book.
			return
		}
		if file := unguarded(t, data); file != nil {
			testkit.Bounded(t, func() {
				if _, err := file.Book.AsXLSX(); err != nil && !errors.As(err, new(text.Message)) {
					t.Fatal(err)
				}
			})
		}
	})
}

const firstUnaudited = 6

type biffRecord struct {
	kind uint16
	data []byte
}

// Facts of [MS-XLS].
const (
	biffFormula    = 0x0006
	biffBoundSheet = 0x0085
	biffBOF        = 0x0809
	longestRecord  = 8224
	// formulaHead is the bytes of a Formula record before the length of its tokens.
	formulaHead = 20
)

// biffKinds are the records that bear on cells: values, formulas, names, links, formats and merges.
var biffKinds = []uint16{
	biffFormula, 0x0017, 0x0018, 0x0022, 0x0023, 0x003C, 0x007D, biffBoundSheet, 0x00BD, 0x00D6, 0x00E0, 0x00E5,
	0x00FC, 0x00FD, 0x01AE, 0x0203, 0x0204, 0x0205, 0x0207, 0x0208, 0x0221, 0x027E, 0x041E, 0x04BC, biffBOF,
}

var littleEndian = binary.LittleEndian

// editRecords takes five bytes: what to do, a kind of record, which of that kind, a place in it, and a value.
func editRecords(records []biffRecord, step, content []byte) []biffRecord {
	kind := biffKinds[int(step[1])%len(biffKinds)]
	var alike []int
	for i, r := range records {
		if r.kind == kind {
			alike = append(alike, i)
		}
	}
	if alike == nil {
		return slices.Insert(records, int(step[2])*len(records)/256, biffRecord{kind, content})
	}
	at := alike[int(step[2])%len(alike)]
	r := &records[at]
	place := int(step[3]) % (len(r.data) + 1)
	switch step[0] % 7 {
	case 0:
		return slices.Delete(records, at, at+1)
	case 1:
		return slices.Insert(records, at+1, biffRecord{biffKinds[int(step[4])%len(biffKinds)], content})
	case 2:
		return slices.Insert(records, int(step[4])*len(records)/256, *r)
	case 3:
		r.data = slices.Concat(r.data[:place], content)
	case 4:
		head := r.data[:min(len(r.data), formulaHead)]
		r.data = slices.Concat(head, littleEndian.AppendUint16(nil, uint16(len(content))), content)
	default:
		r.data = slices.Concat(r.data[:place], step[4:], r.data[min(place+1, len(r.data)):])
	}
	return records
}

func recordsOf(t testing.TB, path string) (records []biffRecord) {
	t.Helper()
	data, err := os.ReadFile(path)
	testkit.Must(t, err)
	compound, err := mscfb.New(bytes.NewReader(data))
	testkit.Must(t, err)
	at := slices.IndexFunc(compound.File, func(file *mscfb.File) bool { return file.Name == "Workbook" })
	stream, err := io.ReadAll(compound.File[at])
	testkit.Must(t, err)
	for len(stream) >= 4 {
		end := 4 + int(littleEndian.Uint16(stream[2:]))
		records = append(records, biffRecord{littleEndian.Uint16(stream), stream[4:end]})
		stream = stream[end:]
	}
	return records
}

// streamOf points each BoundSheet at the next sheet's BOF.
func streamOf(records []biffRecord) (stream []byte) {
	var pointers []int
	for _, r := range records {
		if r.kind == biffBOF && len(pointers) > 0 {
			littleEndian.PutUint32(stream[pointers[0]:], uint32(len(stream)))
			pointers = pointers[1:]
		}
		stream = littleEndian.AppendUint16(stream, r.kind)
		stream = littleEndian.AppendUint16(stream, uint16(len(r.data)))
		if r.kind == biffBoundSheet && len(r.data) >= 4 {
			pointers = append(pointers, len(stream))
		}
		stream = append(stream, r.data...)
	}
	return stream
}

// compoundOf packs a stream as [MS-CFB] version 4 has it: a header, then a sector each for the table of sectors and
// the directory, then the stream.
func compoundOf(stream []byte) []byte {
	const (
		sector      = 4096
		tableSector = 0xFFFFFFFD
		endOfChain  = 0xFFFFFFFE
		none        = 0xFFFFFFFF
	)
	sectors := len(stream)/sector + 1
	file := make([]byte, (3+sectors)*sector)
	put := func(at int, words ...uint32) {
		for i, word := range words {
			littleEndian.PutUint32(file[at+4*i:], word)
		}
	}
	entry := func(at int, name string, kind byte, child, start, size uint32) {
		for i, unit := range utf16.Encode([]rune(name)) {
			littleEndian.PutUint16(file[at+2*i:], unit)
		}
		put(at+64, uint32(2*len(name)+2)|uint32(kind)<<16, none, none, child)
		put(at+116, start, size)
	}
	copy(file, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
	put(24, 0x0004003E, 0x000CFFFE, 6, 0, 1, 1, 1, 0, sector, endOfChain, 0, endOfChain, 0, 0)
	put(80, slices.Repeat([]uint32{none}, 108)...)
	put(sector, tableSector, endOfChain)
	for i := range sectors {
		put(sector+4*(2+i), uint32(3+i))
	}
	put(sector+4*(1+sectors), endOfChain)
	entry(2*sector, "Root Entry", 5, 1, endOfChain, 0)
	entry(2*sector+128, "Workbook", 2, none, 2, uint32(sectors*sector))
	copy(file[3*sector:], stream)
	return file
}
