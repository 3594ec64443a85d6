package grid

import "unicode/utf16"

// readFont keeps what a font does to the meaning of a run of text.
func (x *xlsReader) readFont(whole *record) {
	const struck, superscript = 0x08, 1
	// No font has the number 4.
	const skipped = 4
	if len(x.fonts) == skipped {
		x.fonts = append(x.fonts, run{})
	}
	r := *whole
	r.skip(2)
	flags := r.uint16()
	r.skip(4)
	x.fonts = append(x.fonts, run{isStruck: flags&struck != 0, isRaised: r.uint16() == superscript})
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
	var runs []run
	var current run
	from := 0
	for ; count > 0 && !r.short; count-- {
		to := min(max(r.uint16(), from), len(units))
		current.text = string(utf16.Decode(units[from:to]))
		runs = append(runs, current)
		current = run{}
		if font := r.uint16(); font < len(x.fonts) {
			current = x.fonts[font]
		}
		from = to
	}
	current.text = string(utf16.Decode(units[from:]))
	return asSeen(append(runs, current))
}
