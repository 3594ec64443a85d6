package grid

import (
	"unicode/utf16"

	"github.com/emitlint/emitlint/internal/base/limit"
)

// The flags of a text (XLUnicodeRichExtendedString).
const (
	wideCharacters = 0x01 // two bytes for a character, and not one
	hasPhonetics   = 0x04
	hasRuns        = 0x08
)

// text reads the flags and the characters of a text whose length has been read.
func (r *record) text(length int) string {
	const runLength = 4 // where a run starts, and its font
	units, runs, phonetics := r.characters(length)
	r.skip(runLength*runs + phonetics)
	return string(utf16.Decode(units))
}

// characters reads the flags and the characters of a text whose length has been read.
// It also returns how many runs, and how many bytes of phonetics, follow them.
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
		size := 1
		if flags&wideCharacters != 0 {
			size = 2
		}
		units = append(units, uint16(r.unsigned(size)))
	}
	return units, runs, phonetics
}

// readStrings reads the SST record, which holds the texts that cells share.
func (x *xlsReader) readStrings(r *record) error {
	r.skip(4) // how often cells use the texts
	// Some programs state too many. A cell that needs a missing one is found out later.
	for count := r.uint32(); count > 0 && r.more(); count-- {
		x.strings = append(x.strings, x.richText(r, r.uint16()))
		if err := limit.Cells.Check(len(x.strings)); err != nil {
			return err
		}
	}
	return nil
}

// richText reads a text whose length has been read, as its runs make it look.
func (x *xlsReader) richText(r *record, length int) string {
	units, runs, phonetics := r.characters(length)
	content := x.withRuns(r, units, runs)
	r.skip(phonetics)
	return content
}

// withRuns reads so many runs of a text: for each, where it starts and its font.
func (x *xlsReader) withRuns(r *record, units []uint16, count int) string {
	var runs []textRun
	var current textRun
	from := 0
	for ; count > 0 && !r.short; count-- {
		to := min(max(r.uint16(), from), len(units))
		current.text = string(utf16.Decode(units[from:to]))
		runs = append(runs, current)
		current = textRun{}
		if font := r.uint16(); font < len(x.fonts) {
			current = x.fonts[font]
		}
		from = to
	}
	current.text = string(utf16.Decode(units[from:]))
	return joinRuns(append(runs, current))
}

// readFont reads a Font record, and keeps what the font does to the meaning of a run of text.
func (x *xlsReader) readFont(original *record) {
	const (
		strikeOut   = 0x08
		superscript = 0x0001
		// The fonts are numbered in the order of their records, but no font has this number.
		skippedFont = 4
	)
	if len(x.fonts) == skippedFont {
		x.fonts = append(x.fonts, textRun{})
	}

	r := original.tolerant()
	r.skip(2) // height
	flags := r.uint16()
	r.skip(4) // colour and weight
	script := r.uint16()
	x.fonts = append(x.fonts, textRun{isStruck: flags&strikeOut != 0, isRaised: script == superscript})
}
